// A list of like inputs in a card, each folded to a line and its one or two main sliders.
(() => {
  const { h, Field } = vaxboard;
  const MOST_NAMES = 6;

  const isIdle = (shown, path) =>
    shown.unused?.includes(path) && !vaxboard.problemAt(shown.problems, path);

  // Everywhere, a share by its slider, or names that were picked elsewhere: only ever one of them.
  function Where({ path, spec, value }) {
    const { draft, shown, act } = React.useContext(vaxboard.Editing);
    const namesPath = path.replace(/[^.]+$/, spec.orNamed);
    const names = vaxboard.valueAt(draft, namesPath);
    const [label, first] = spec.switch;
    const last = React.useRef(first);
    if (typeof value === "number") last.current = value;
    const always = React.useMemo(() => ({ ...spec, nullMeans: "" }), [spec]);
    const chosen = names ? "named" : (value ?? null) === null ? "all" : "share";
    if (chosen === "all" && isIdle(shown, namesPath)) return null;
    const choose = (way) =>
      act({
        set: { [path]: way === "share" ? last.current : null, [namesPath]: null },
      });
    const problem = names && vaxboard.problemAt(shown.problems, namesPath);
    const rest = names?.length - MOST_NAMES;
    return h(
      "div",
      { className: "where" },
      h(
        "select",
        { "aria-label": "Where", value: chosen, onChange: ({ target }) => choose(target.value) },
        h("option", { value: "all" }, spec.nullMeans),
        h("option", { value: "share" }, label),
        names && h("option", { value: "named" }, `Only in named ${spec.orNamed}`),
      ),
      chosen === "share" && h(Field, { path, spec: always }),
      names &&
        h(
          "p",
          { className: "hint links" },
          `${names.slice(0, MOST_NAMES).join(", ")}${rest > 0 ? ` and ${rest} more` : ""}`,
          h("button", { onClick: () => choose("all") }, `Clear the ${spec.orNamed}`),
        ),
      problem && h("p", { className: "problem" }, problem),
    );
  }

  // A setting that most leave out takes no more room than its tick box.
  function Switched({ path, spec, value }) {
    const { shown, act } = React.useContext(vaxboard.Editing);
    const [label, first] = spec.switch;
    const last = React.useRef(first);
    if (typeof value === "number") last.current = value;
    const isOn = (value ?? null) !== null;
    const always = React.useMemo(() => ({ ...spec, nullMeans: "" }), [spec]);
    const onChange = () => act({ set: { [path]: isOn ? null : last.current } });
    if (isIdle(shown, path)) return null;
    return h(
      React.Fragment,
      null,
      h(
        "label",
        { className: "check" },
        h("input", { type: "checkbox", checked: isOn, onChange }),
        label,
      ),
      isOn && h(Field, { path, spec: always }),
    );
  }

  function controlFor(spec) {
    if (spec.control === "rows") return vaxboard.Rows;
    return spec.orNamed ? Where : spec.switch ? Switched : Field;
  }

  function Row({ path, row, title, line, inSight, fields, isBare, isOpen, setOpen, remove }) {
    const { shown } = React.useContext(vaxboard.Editing);
    // A slider must not vanish under the pointer because its value has changed what is in sight.
    const [held, setHeld] = React.useState([]);
    const unfolded = isOpen || Boolean(vaxboard.problemAt(shown.problems, path));
    const control = ([name, spec]) =>
      h(unfolded || spec.control === "rows" || (spec.orNamed && !row[name]) ? controlFor(spec) : Field, {
        key: name,
        path: `${path}.${name}`,
        spec,
        value: row[name],
      });
    const remark = ([name]) => {
      const caution = shown.cautions?.[`${path}.${name}`];
      return caution && h("p", { key: name, className: "doubt" }, caution);
    };
    const shownNames = [...new Set([...held, ...inSight])];
    const part = (field) => (unfolded || shownNames.includes(field[0]) ? control : remark)(field);
    const hold = () => (unfolded ? setOpen(true) : setHeld(shownNames));
    return h(
      "div",
      {
        className: `list-row${unfolded ? "" : " folded"}${row.do ? " step" : ""}`,
        role: "group",
        "aria-label": title,
        "data-row": path,
      },
      !isBare && h(
        "div",
        { className: "list-row-head" },
        h(
          "button",
          {
            className: "list-row-line",
            "aria-expanded": unfolded,
            onClick() {
              setHeld([]);
              setOpen(!isOpen);
            },
          },
          !row.do && h("b", null, title),
          " ",
          line,
        ),
        h(
          "button",
          {
            className: "list-row-remove",
            title: "Remove",
            "aria-label": `Remove ${title.toLowerCase()}`,
            onClick: remove,
          },
          "×",
        ),
      ),
      // A row that a problem has opened stays open while it is mended.
      h("div", { onFocus: hold, onPointerDown: hold }, fields.map(part)),
    );
  }

  // While it `isBrief`, a lone row has only its sliders, and none can be added.
  vaxboard.Rows = function ({ path, spec, isBrief }) {
    const { draft, shown, act } = React.useContext(vaxboard.Editing);
    const [openPlace, setOpenPlace] = React.useState(null);
    const list = React.useRef();
    const isSingle = spec.is_single;
    const rows = [vaxboard.valueAt(draft, path) ?? []].flat();
    const { lines, inSight, next = [] } = shown.rows?.[path] ?? {};
    const isFull = rows.length >= spec.most;
    const caution = shown.cautions?.[path];

    // The button that was pressed may go, so the list takes the focus.
    function change(changed, opened) {
      act({ set: { [path]: isSingle ? (changed[0] ?? null) : changed } });
      setOpenPlace(opened);
      if (opened === null || changed.length === spec.most)
        list.current.focus({ preventScroll: true });
    }

    const add = (index) => change([...rows, next[index][1]], next[1] ? null : rows.length);
    const adder = next[1]
      ? h(
          "select",
          { value: "", "aria-label": "Add a step", onChange: ({ target }) => add(target.value) },
          h("option", { value: "", disabled: true }, "And also…"),
          next.map(([label], index) => h("option", { key: label, value: index }, label)),
        )
      : next[0] && h("div", { className: "links" }, h("button", { onClick: () => add(0) }, next[0][0]));
    // A single row is a group of that name itself.
    const group = isSingle ? {} : { role: "group", "aria-label": spec.label };
    return h(
      "div",
      { ref: list, tabIndex: -1, className: "list-rows", ...group },
      rows.map((row, place) =>
        h(Row, {
          key: place,
          path: isSingle ? path : `${path}.${place}`,
          row,
          title: isSingle ? spec.entry : `${spec.entry} ${place + 1}`,
          // The server's last answer may be from before a row was added or removed.
          line: lines?.length === rows.length && lines[place],
          inSight: inSight?.length === rows.length ? inSight[place] : [],
          fields: spec.fields[row.do ?? ""],
          isBare: isBrief && rows.length === 1,
          isOpen: place === openPlace && !(isBrief && rows.length === 1),
          setOpen: (isOpen) => setOpenPlace(isOpen ? place : null),
          remove: () => change(rows.toSpliced(place, 1), null),
        }),
      ),
      caution && h("p", { className: "doubt" }, caution),
      isFull
        ? !isSingle &&
            h("p", { className: "hint" }, `${spec.most} ${spec.label.toLowerCase()} is the limit.`)
        : !isBrief && adder,
    );
  };
})();
