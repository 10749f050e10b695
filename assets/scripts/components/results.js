// The panels that the server sends: see app/figures/panels.py.
(() => {
  const { h } = vaxboard;
  const caption = ({ caption }) => caption && h("p", { className: "caption" }, caption);

  function Choice({ control: { key, label, value, choices, clears, look }, act }) {
    const choose = (chosen) =>
      act({
        options: {
          ...Object.fromEntries(clears.map((other) => [other, null])),
          [key]: chosen || null,
        },
        unzoom: true,
      });
    if (look === "search") return h(vaxboard.SearchChoice, { label, value, choices, choose });
    const isShortPair = choices.length === 2 && choices.every(([, text]) => text.length < 16);
    if (look === "tabs" || (look === "any" && isShortPair)) {
      const option = ([choice, text]) =>
        h(
          "button",
          { key: choice, "aria-pressed": choice === value, onClick: () => choose(choice) },
          text,
        );
      return h(
        "div",
        { className: "toggle", role: "group", "aria-label": label },
        choices.map(option),
      );
    }
    return h(
      "label",
      { className: "choice" },
      h("span", null, label),
      h(
        "select",
        { value, onChange: (event) => choose(event.target.value) },
        choices.map(([choice, text]) => h("option", { key: choice, value: choice }, text)),
      ),
    );
  }

  vaxboard.controls = {
    choice: Choice,
    button: ({ control, act }) =>
      h(
        "button",
        { className: control.is_primary ? "primary" : "chip", onClick: () => act(control.action) },
        control.label,
      ),
  };

  function Table({ panel, act }) {
    const { columns, rows, edits } = panel;
    const verb = edits.some(({ add }) => add) ? "Add" : "Apply";
    const kind = (place) => (columns[place].words ? "words" : undefined);
    const row = ({ look, cells: [name, ...cells] }, key) =>
      h(
        "tr",
        { key },
        h("th", { scope: "row" }, h("span", null, look && h(vaxboard.Swatch, look), name)),
        cells.map((cell, place) => h("td", { key: place, className: kind(place + 1) }, cell)),
        Object.keys(edits[key] ?? {}).length > 0 &&
          h(
            "td",
            null,
            h(
              "button",
              {
                className: "chip",
                "aria-label": `${verb} ${name}`,
                onClick: () => act(edits[key]),
              },
              verb,
            ),
          ),
      );
    const explained = columns.filter(({ help }) => help);
    return h(
      React.Fragment,
      null,
      h(
        "div",
        { className: "scroller", tabIndex: 0, role: "group", "aria-label": panel.title },
        h(
          "table",
          null,
          h(
            "thead",
            null,
            h(
              "tr",
              null,
              columns.map(({ label, help }, key) =>
                h("th", { key, scope: "col", title: help, className: kind(key) }, label),
              ),
            ),
          ),
          h("tbody", null, rows.map(row)),
        ),
      ),
      caption(panel),
      explained.length > 0 &&
        h(
          "details",
          { className: "more" },
          h("summary", null, "What the columns mean"),
          explained.map(({ label, help }) =>
            h("p", { key: label, className: "caption" }, h("b", null, `${label}. `), help),
          ),
        ),
    );
  }

  const Markdown = React.memo(({ text }) =>
    h(dash_core_components.Markdown, { mathjax: text.includes("$"), children: text }),
  );

  vaxboard.bodies = {
    chart: (props) => h(vaxboard.Chart, props),
    table: Table,
    form: ({ panel }) => caption(panel),
    prose: ({ panel }) =>
      h("div", { className: "scroller", tabIndex: 0 }, h(Markdown, { text: panel.markdown })),
    picture: ({ panel }) => [
      h(
        "div",
        { key: 0, className: "scroller", tabIndex: 0 },
        h("img", { src: panel.source, alt: panel.description }),
      ),
      h(React.Fragment, { key: 1 }, caption(panel)),
    ],
    verdict: (props) => h(vaxboard.Answer, props),
  };

  const Section = React.memo(({ panel, act }) => {
    const isChecks = panel.awaitsChecks && panel.type === "table";
    const body = isChecks ? vaxboard.ChecksTable : vaxboard.bodies[panel.type];
    const controls =
      panel.controls.length > 0 &&
      h(
        "div",
        { className: "options" },
        panel.controls.flatMap((control, place) => {
          const key = control.type === "jobbar" ? "job" : (control.key ?? place);
          const lineBreak =
            control.new_row && h("div", { key: `${key}-break`, className: "row-break" });
          return [lineBreak, h(vaxboard.controls[control.type], { key, control, act })];
        }),
      );
    return h(
      "section",
      {
        className: [
          "panel",
          panel.type,
          panel.wide && "wide",
          panel.isOutdated && "outdated",
          panel.is_problem && "is-problem",
        ]
          .filter(Boolean)
          .join(" "),
        "data-panel": panel.key,
      },
      panel.title && h("div", { className: "panel-head" }, h("h2", null, panel.title), controls),
      h(body, { panel, act }),
      !panel.title && controls,
    );
  });

  vaxboard.Results = function () {
    const { panels, act } = React.useContext(vaxboard.Showing);
    const sections = panels.map((panel) => h(Section, { key: panel.key, panel, act }));
    return h("div", { className: "panels" }, sections, h(vaxboard.PresetNote));
  };
})();
