// The strategy cards: add, duplicate, rename, hide and remove.
(() => {
  const { h, Field, Swatch, TextBox } = vaxboard;
  vaxboard.MAX_STRATEGIES = 16;

  // The list with one more strategy, under a name and a colour of its own.
  vaxboard.withStrategy = function (strategies, strategy) {
    const stem = strategy.name.replace(/ \(\d+\)$/, "").slice(0, 110);
    let { name } = strategy;
    for (let n = 2; strategies.some((other) => other.name === name); n++) name = `${stem} (${n})`;
    let colour = 0;
    while (strategies.some((other) => other.colour === colour)) colour++;
    return [...strategies, { ...strategy, name, colour, hidden: false }];
  };

  function Card({ strategy, place, kinds, look, isOpen, toggle, onRemove }) {
    const { act, shown } = React.useContext(vaxboard.Editing);
    const path = `strategies.${place}`;
    const kind = kinds.find(({ starter }) => starter.kind === strategy.kind);
    const title = strategy.name || kind.label;
    // A chosen option may give other fields a span of their own.
    const { spans = {} } =
      kind.fields
        .map(([name, spec]) => spec.options?.find(({ value }) => value === strategy[name]))
        .find(Boolean) ?? {};
    const fields = (advanced) =>
      kind.fields
        .filter(([name, spec]) => spec.advanced === advanced)
        .map(([name, spec]) =>
          h(Field, {
            key: name,
            path: `${path}.${name}`,
            spec: spans[name] ? { ...spec, span: spans[name] } : spec,
          }),
        );
    const button = (label, onClick) =>
      h("button", { onClick, "aria-label": `${label} ${title}` }, label);

    function changeKind(event) {
      const { starter, label } = kinds.find(({ starter }) => starter.kind === event.target.value);
      const { name, colour, hidden, newborn_coverage } = strategy;
      const kept = { name: name === kind.label ? label : name, colour, hidden };
      if ("newborn_coverage" in starter) Object.assign(kept, { newborn_coverage });
      act({ set: { [path]: { ...starter, ...kept } }, undoable: true });
    }

    const nameProblem = vaxboard.problemAt(shown.problems, `${path}.name`);
    const unfolded = isOpen || Boolean(vaxboard.problemAt(shown.problems, path));
    const advanced = unfolded ? fields(true) : [];
    return h(
      "div",
      {
        className: `card${strategy.hidden ? " hidden" : ""}`,
        role: "group",
        "aria-label": title,
        style: { "--colour": look.colour },
      },
      h(
        "div",
        { className: "card-head" },
        h(Swatch, look),
        h(TextBox, {
          className: "name",
          text: strategy.name,
          placeholder: kind.label,
          maxLength: 120,
          "aria-label": "Strategy name",
          onCommit: (name) => act({ set: { [`${path}.name`]: name } }),
        }),
        strategy.hidden && h("span", { className: "hint" }, "hidden"),
        h("button", {
          className: "fold",
          "aria-expanded": unfolded,
          "aria-label": `Settings of ${title}`,
          onClick: toggle,
        }),
      ),
      nameProblem && h("p", { className: "problem" }, nameProblem),
      unfolded &&
        h(
          "div",
          { className: "card-body" },
          h(
            "select",
            {
              value: strategy.kind,
              onChange: changeKind,
              "aria-label": "Kind of strategy",
              title: kind.help,
            },
            kinds.map(({ starter, label }) =>
              h("option", { key: starter.kind, value: starter.kind }, label),
            ),
          ),
          fields(false),
          h(
            "div",
            { className: "chips" },
            kind.offers.map(([key, label]) =>
              h(
                "button",
                { key, className: "chip", onClick: () => act({ derive: [place, key] }) },
                `+ ${label}`,
              ),
            ),
          ),
          advanced.length > 0 &&
            h("details", { className: "more" }, h("summary", null, "More settings"), advanced),
          h(
            "div",
            { className: "links" },
            button("Duplicate", () => act({ add: { ...strategy, name: title } })),
            button(strategy.hidden ? "Show" : "Hide", () =>
              act({ set: { [`${path}.hidden`]: !strategy.hidden } }),
            ),
            button("Remove", onRemove),
          ),
        ),
    );
  }

  vaxboard.StrategyCards = function ({ kinds, colours }) {
    const { draft, act } = React.useContext(vaxboard.Editing);
    const strategies = draft?.strategies ?? [];
    const [openPlace, setOpenPlace] = React.useState(0);
    const count = React.useRef(0);
    const list = React.useRef();

    // A strategy that was just added is the one that the user wants to see.
    React.useEffect(() => {
      if (count.current && strategies.length === count.current + 1) setOpenPlace(count.current);
      else if (openPlace >= strategies.length) setOpenPlace(0);
      count.current = strategies.length;
    }, [strategies.length]);

    function remove(place) {
      act({
        set: { strategies: strategies.filter((_, other) => other !== place) },
        undoable: true,
      });
      setOpenPlace(null);
      list.current.focus({ preventScroll: true });
    }

    const isFull = strategies.length >= vaxboard.MAX_STRATEGIES;
    return h(
      "div",
      { ref: list, tabIndex: -1, className: "cards" },
      strategies.map((strategy, place) =>
        h(Card, {
          key: place,
          strategy,
          place,
          kinds,
          look: colours[strategy.colour],
          isOpen: place === openPlace,
          toggle: () => setOpenPlace(place === openPlace ? null : place),
          onRemove: () => remove(place),
        }),
      ),
      h(
        "div",
        { className: "chips" },
        kinds.map(({ label, help, starter }) =>
          h(
            "button",
            {
              key: label,
              className: "chip",
              title: help,
              disabled: isFull,
              "aria-label": `Add: ${label}`,
              onClick: () => act({ add: { ...starter, name: label } }),
            },
            `+ ${label}`,
          ),
        ),
      ),
      isFull &&
        h("p", { className: "hint" }, `${vaxboard.MAX_STRATEGIES} strategies is the limit.`),
    );
  };
})();
