// A file's first rows, with each column's role above it: see models/tables/mapping.py.
(() => {
  const { h, controls } = vaxboard;
  const STORED = "vaxboard-mappings";
  const MOST_REMEMBERED = 40;
  // These are about one file's rows, and not about its headings.
  const PASSING = /^(sizes-)?(year|match|decimal|separator|encoding)/;

  vaxboard.TableRoles = function ({ table, answers = {}, prefix = "", act }) {
    const { names, keys, roles, offered, rows, left_out: leftOut, bad } = table;
    const frame = React.useRef();
    React.useEffect(() => {
      const { offsetLeft = 0, offsetWidth = 0 } = frame.current.querySelector(".bad") ?? [...frame.current.querySelectorAll("th[scope=col]:not(.unused)")].at(-1) ?? {};
      frame.current.scrollLeft = offsetLeft + offsetWidth - frame.current.clientWidth;
    }, [names.join(), bad?.join()]);
    const look = (column) => (roles[column] === "unused" ? "unused" : undefined);
    const menu = (name, column) =>
      h(
        "td",
        { key: column, className: look(column) },
        h(
          "select",
          {
            value: answers[keys[column]] ?? roles[column],
            "aria-label": `Role of ${name}`,
            onChange: ({ target }) => act({ options: { [prefix + keys[column]]: target.value } }),
          },
          Object.entries(offered).map(([value, label]) => h("option", { key: value, value }, label)),
        ),
      );
    const row = ([line, cells]) =>
      h(
        "tr",
        { key: line, className: leftOut[line] && "left-out" },
        h("th", { scope: "row" }, line),
        h("td", { className: "hint" }, leftOut[line]),
        cells.map((cell, column) => {
          const isBad = bad?.[0] === line && bad[1] === column;
          return h("td", { key: column, title: cell, className: isBad ? "bad" : look(column) }, cell);
        }),
      );
    const heading = (name, key) => h("th", { key, scope: "col", title: name, className: look(key) }, name);
    return h(
      "div",
      { ref: frame, className: "table-roles", tabIndex: 0, role: "group", "aria-label": "The file’s first rows" },
      h(
        "table",
        { style: { position: "relative" } },
        h("thead", null, h("tr", null, h("td", { colSpan: 2 }), names.map(menu)), h("tr", null, h("td", { colSpan: 2 }, "Line"), names.map(heading))),
        h("tbody", null, rows.map(row)),
      ),
    );
  };

  // Storage may be refused or damaged, and then nothing is remembered.
  function withStored(change = (all) => all) {
    try {
      const all = change(new Map(JSON.parse(localStorage.getItem(STORED) ?? "[]")));
      localStorage.setItem(STORED, JSON.stringify([...all].slice(-MOST_REMEMBERED)));
      return all;
    } catch {
      return new Map();
    }
  }
  vaxboard.forgetMappings = () => withStored(() => new Map());

  // Gives a new file the answers of the last that had its headings. Returns how to keep these.
  vaxboard.useRemembered = function (kind, table, answers, act) {
    const first = React.useRef();
    first.current ??= table && JSON.stringify([kind, table.names]);
    React.useEffect(() => {
      const options = first.current && withStored().get(first.current);
      if (options && !Object.keys(answers).length) act({ options });
    }, [first.current]);
    const lasting = Object.entries(answers).filter(([key]) => !PASSING.test(key.replace("data-read-", "")));
    return () => lasting.length > 0 && withStored((all) => all.set(first.current, Object.fromEntries(lasting)));
  };

  function RolesOfCounts({ control: { table, prefix }, act }) {
    const { options } = React.useContext(vaxboard.Editing);
    const answers = Object.fromEntries(Object.entries(options).filter(([key]) => key.startsWith(prefix)));
    const remember = vaxboard.useRemembered("counts", table, answers, act);
    React.useEffect(() => void remember(), [JSON.stringify(answers)]);
    return h(vaxboard.TableRoles, { table, prefix, act });
  }
  controls.tableroles = (props) => h(RolesOfCounts, { ...props, key: props.control.table.names.join() });
})();
