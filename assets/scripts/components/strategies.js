// The strategy cards: add, duplicate, rename, hide, remove, compare with, and make today's programme.
(() => {
  const { h, Field, Swatch, TextBox } = vaxboard;

  const TODAY = "Today’s programme";
  const RUN_IN_YEARS = 50;
  const AUTOMATIC = { name: "", auto_name: true };

  // A card without a name is called after its role, so it needs one when that changes.
  const named = (strategy) =>
    strategy.name.trim() && !strategy.auto_name ? strategy : { ...strategy, ...AUTOMATIC };
  const hasRows = (kind) => kind.fields.some(([, spec]) => spec.control === "rows");
  const asToday = (strategy) => ({ ...named(strategy), colour: null, hidden: false, reference: false });

  // "Does a catch-up repair the dip?" needs the dip with it, and without.
  function Beside({ card, choices }) {
    const { act } = React.useContext(vaxboard.Editing);
    const onChange = ({ target }) =>
      act({ add: { ...card, ...AUTOMATIC, steps: [...card.steps, choices[target.value][1]] } });
    return h(
      "select",
      { value: "", "aria-label": "Compare with a copy that has another step", onChange },
      h("option", { value: "", disabled: true }, "Compare with a copy that also has…"),
      choices.map(([label], index) => h("option", { key: label, value: index }, label)),
    );
  }

  function Card(props) {
    const { strategy, place, kinds, look, isOpen, toggle, actions, children } = props;
    const { act, shown } = React.useContext(vaxboard.Editing);
    const isToday = place === "current";
    const isReference = !isToday && strategy.reference && !strategy.hidden;
    const path = isToday ? place : `strategies.${place}`;
    const kind = kinds.find(({ starter }) => starter.kind === strategy.kind);
    // The server makes automatic names. Its last answer may be from before the cards moved.
    const made = shown.names?.[path];
    const automatic = made && made.colour === strategy.colour ? made.text : "";
    const name = automatic && (strategy.auto_name || !strategy.name) ? automatic : strategy.name;
    const steps = kind.fields.find(([field]) => field === "steps");
    const fault = shown.setAside?.[path];
    const tie = shown.ties?.[place];
    const title = isToday ? TODAY : name || kind.label;
    // A chosen option may give other fields a span of their own.
    const { spans = {} } =
      kind.fields
        .map(([name, spec]) => spec.options?.find(({ value }) => value === strategy[name]))
        .find(Boolean) ?? {};
    const fields = (advanced) =>
      kind.fields
        .filter(([name, spec]) => spec.advanced === advanced && name !== "steps")
        .map(([name, spec]) =>
          h(spec.control === "rows" ? vaxboard.Rows : Field, {
            key: name,
            path: `${path}.${name}`,
            spec: spans[name] ? { ...spec, span: spans[name] } : spec,
          }),
        );
    const button = ([label, onClick, spoken = `${label} ${title}`]) =>
      h("button", { key: label, onClick, "aria-label": spoken }, label);

    function rename(typed) {
      const line = typed.replace(/\s/g, " ");
      const words = line.trim() ? { name: line, auto_name: false } : AUTOMATIC;
      act({ set: { [`${path}.name`]: words.name, [`${path}.auto_name`]: words.auto_name } });
    }

    function changeKind(event) {
      const { starter, label } = kinds.find(({ starter }) => starter.kind === event.target.value);
      const { name, auto_name, colour, hidden, reference, newborn_coverage } = strategy;
      const kept = { name: name === kind.label ? label : name, auto_name, colour, hidden, reference };
      if ("newborn_coverage" in starter) Object.assign(kept, { newborn_coverage });
      if ("same_doses_as" in starter) kept.same_doses_as = strategy.same_doses_as ?? null;
      act({ set: { [path]: { ...starter, ...kept } } });
    }

    const nameProblem = vaxboard.problemAt(shown.problems, `${path}.name`);
    const nameCaution = shown.cautions?.[`${path}.name`];
    const unfolded = isOpen || Boolean(vaxboard.problemAt(shown.problems, path));
    const hasFoldedCaution = kind.fields.some(
      ([field, spec]) => spec.advanced && shown.cautions?.[`${path}.${field}`],
    );
    const advanced = unfolded ? fields(true) : [];
    return h(
      "div",
      {
        className: [
          "card",
          isToday ? "today" : isReference ? "reference" : strategy.hidden && "hidden",
          strategy.suggested && "suggested",
          fault && "faulty",
        ]
          .filter(Boolean)
          .join(" "),
        role: "group",
        "aria-label": title,
        style: { "--colour": look.colour },
      },
      isToday && name !== TODAY && name && h("p", { className: "role" }, `${TODAY}: the baseline`),
      isReference &&
        h(
          "div",
          { className: "role links" },
          h("p", null, "The others are compared with this"),
          h("button", { onClick: props.compareWithBaseline }, "Compare with the baseline again"),
        ),
      h(
        "div",
        { className: "card-head" },
        h(Swatch, look),
        h(TextBox, {
          className: "name",
          // Unlike an input, it shows the whole of a long name.
          element: "textarea",
          isLine: true,
          rows: 1,
          text: name,
          placeholder: automatic || (isToday ? TODAY : kind.label),
          title: "Type a name, or empty the box for one that follows the settings.",
          maxLength: 120,
          "aria-label": isToday ? "Name of today’s programme" : "Strategy name",
          onCommit: rename,
        }),
        !isToday && strategy.hidden && h("span", { className: "hint" }, "hidden"),
        strategy.suggested && h("span", { className: "hint" }, "suggested"),
        h("button", {
          className: "fold",
          "aria-expanded": unfolded,
          "aria-label": `Settings of ${title}`,
          onClick: toggle,
        }),
      ),
      nameProblem && h("p", { className: "problem" }, nameProblem),
      nameCaution && h("p", { className: "doubt" }, nameCaution),
      fault && h("p", { className: "problem", role: "status" }, fault),
      steps &&
        h(
          "div",
          { className: "steps-in-sight" },
          h(vaxboard.Rows, { path: `${path}.steps`, spec: steps[1], isBrief: !unfolded }),
        ),
      unfolded &&
        h(
          "div",
          { className: "card-body" },
          tie &&
            h(
              "div",
              { className: "links" },
              h("p", { className: "hint" }, tie.said),
              h("button", { onClick: () => act({ set: { [path]: { ...strategy, ...tie.solved, same_doses_as: null } } }) }, "Set it by hand"),
            ),
          kinds.length > 1 &&
            !kinds.some(hasRows) &&
            h(
              "select",
              {
                value: strategy.kind,
                onChange: changeKind,
                "aria-label": "Kind of strategy",
                title: kind.help,
              },
              kinds
                .filter(({ isFixed }) => isFixed || !isToday)
                .map(({ starter, label, gist }) =>
                  h(
                    "option",
                    { key: starter.kind, value: starter.kind },
                    gist ? `${label}: ${gist}` : label,
                  ),
                ),
            ),
          fields(false),
          steps && h(Beside, { card: strategy, choices: shown.rows?.[`${path}.steps`]?.next ?? [] }),
          h(
            "div",
            { className: "chips" },
            !isToday &&
              !tie &&
              kind.offers.map(([key, label]) =>
                h(
                  "button",
                  { key, className: "chip", onClick: () => act({ derive: [place, key] }) },
                  `+ ${label}`,
                ),
              ),
          ),
          advanced.length > 0 &&
            h(
              "details",
              { className: "more" },
              h(
                "summary",
                null,
                "More settings",
                hasFoldedCaution && h("span", { className: "doubt" }, " (see the remark)"),
              ),
              advanced,
            ),
          h(
            "div",
            { className: "links" },
            button(["Duplicate", () => act({ add: { ...strategy, ...(steps || !hasRows(kind) ? AUTOMATIC : { name: title, auto_name: false }) } })]),
            actions(title, kind).filter(Boolean).map(button),
          ),
        ),
      children,
    );
  }

  function RunInOffer() {
    const { draft, act } = React.useContext(vaxboard.Editing);
    if (draft.run_in_years !== 0 || draft.fitted) return null;
    const runIn = () => act({ set: { run_in_years: RUN_IN_YEARS } });
    return h(
      "div",
      { className: "links run-in" },
      h(
        "p",
        { className: "hint" },
        "The comparison starts from assumed shares, not from where this programme has left people.",
      ),
      h("button", { onClick: runIn }, `Run it for ${RUN_IN_YEARS} years first`),
    );
  }

  function NoToday({ onSet }) {
    const { baseline, impliedToday } = React.useContext(vaxboard.Editing).shown;
    if (!baseline) return null;
    return h(
      "div",
      { className: "links no-today" },
      h(
        "p",
        { className: "hint" },
        impliedToday ??
          `The baseline is “${baseline.name}”. To compare with what is done now, make a card today’s programme, or:`,
      ),
      h(
        "button",
        { onClick: () => onSet({ ...baseline, ...AUTOMATIC }) },
        "Describe today’s programme",
      ),
    );
  }

  vaxboard.StrategyCards = function ({ kinds, colours, grey }) {
    const { draft, shown, act } = React.useContext(vaxboard.Editing);
    const strategies = draft?.strategies ?? [];
    const today = draft?.current;
    // A card of steps shows its sliders while it is folded.
    const hasSteps = kinds.some(({ starter }) => starter.steps);
    const [openPlace, setOpenPlace] = React.useState(hasSteps ? null : 0);
    const count = React.useRef(null);
    const list = React.useRef();
    const own = strategies.filter((card) => !card.suggested).length;
    const solved = Object.fromEntries(Object.entries(shown.ties ?? {}).map(([index, tie]) => [index, tie.solved]));

    // A strategy that was just added is the one that the user wants to see.
    React.useEffect(() => {
      if (!draft) return;
      const isGone = openPlace === "current" ? !today : openPlace >= strategies.length;
      const isAdded = count.current !== null && own > count.current;
      if (isAdded && !strategies.at(-1).steps) setOpenPlace(strategies.length - 1);
      else if (isGone || isAdded) setOpenPlace(hasSteps ? null : 0);
      count.current = own;
    }, [strategies.length, own, Boolean(today), Boolean(draft)]);

    // The button that was pressed goes with its card, so the list takes the focus.
    function rearrange(action, opened) {
      act(action);
      setOpenPlace(opened);
      list.current.focus({ preventScroll: true });
    }

    function makeToday(place) {
      const chosen = strategies[place];
      const free = "same_doses_as" in chosen && { ...solved[place], same_doses_as: null };
      const set = { current: asToday({ ...chosen, ...free }) };
      if (today) set[`strategies.${place}`] = { ...named(today), colour: chosen.colour, hidden: false };
      rearrange(today ? { set } : { set, remove: place, solved }, "current");
      list.current.scrollIntoView({ block: "nearest" });
    }

    function compareWith(chosen) {
      const marked = strategies.map((one, place) => ({ ...one, reference: place === chosen }));
      rearrange({ set: { strategies: marked } }, openPlace);
    }

    // The card that is compared with stays, or the question would change.
    const isRival = (chosen) => (one, place) => place !== chosen && !one.hidden && !one.reference;
    function hideRivals(chosen) {
      const left = strategies.map((one, place) =>
        isRival(chosen)(one, place) ? { ...one, hidden: true } : one,
      );
      rearrange({ set: { strategies: left } }, openPlace);
    }

    const card = (strategy, place, look, actions, child) =>
      h(
        Card,
        {
          key: place,
          strategy,
          place,
          kinds,
          look,
          actions,
          compareWithBaseline: () => compareWith(null),
          isOpen: place === openPlace,
          toggle: () => setOpenPlace(place === openPlace ? null : place),
        },
        child,
      );
    const todaysActions = () => [
      [
        "Make it an ordinary card",
        () => rearrange({ set: { current: null }, add: named(today) }, "current"),
        "Make it an ordinary card",
      ],
      ["Remove", () => rearrange({ set: { current: null } }, null)],
    ];
    const actionsAt = (place) => (title, kind) => {
      const { hidden, reference } = strategies[place];
      return [
        [hidden ? "Show" : "Hide", () => act({ set: { [`strategies.${place}.hidden`]: !hidden } })],
        ["Remove", () => rearrange({ remove: place, solved }, null)],
        !hidden &&
          !reference &&
          strategies.some(isRival(place)) && [
            "Answer for this alone",
            () => hideRivals(place),
            `Answer for this alone: ${title}`,
          ],
        !hidden &&
          !reference && [
            "Compare others with this",
            () => compareWith(place),
            `Compare others with this: ${title}`,
          ],
        kind.isFixed && [
          "Make today’s programme",
          () => makeToday(place),
          `Make today’s programme: ${title}`,
        ],
      ];
    };

    // A bare starter would drop today's rows, so such kinds wait for the server's.
    const adders = (shown.offers || !hasSteps) && h(vaxboard.Adders, { kinds });
    return h(
      "div",
      { ref: list, tabIndex: -1, className: "cards" },
      hasSteps && adders,
      today
        ? card(today, "current", grey, todaysActions, h(RunInOffer))
        : h(NoToday, {
            onSet: (strategy) => rearrange({ set: { current: asToday(strategy) } }, "current"),
          }),
      strategies.map((strategy, place) =>
        card(strategy, place, colours[strategy.colour], actionsAt(place)),
      ),
      !hasSteps && adders,
    );
  };
})();
