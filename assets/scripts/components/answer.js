// A verdict: its headline, its figures, one line of trust, and the rest folded.
(() => {
  const { h } = vaxboard;
  const paragraphs = (texts, className) =>
    texts.map((text, key) => h("p", { key, className }, text));

  const Figure = ({ label, text, range }) =>
    h(
      "div",
      { key: label },
      h("dt", null, label),
      h("dd", { className: "large" }, text),
      h("dd", { className: "range" }, range),
    );

  vaxboard.Answer = function ({ panel: given }) {
    const panel = vaxboard.useChecked(given);
    const { trust, firmness, figures, details, notes, is_doubted: isDoubted } = panel;
    const look = !panel.is_checked ? "unknown" : panel.is_firm ? "firm" : "unsure";
    const rest = [
      panel.caption && h("p", { key: "caption", className: "caption" }, panel.caption),
      h(React.Fragment, { key: "notes" }, paragraphs(notes, "note")),
    ];
    const cautions = ["Details", "Details, and a caution"][notes.length];
    return h(
      React.Fragment,
      null,
      isDoubted && h("p", { className: "trust doubted" }, trust),
      h("p", { className: "headline", role: panel.is_problem ? "alert" : "status" }, panel.headline),
      figures.length > 0 &&
        h(
          "div",
          { className: "figures" },
          h("dl", null, figures.map(Figure)),
          h("p", { className: "caption" }, panel.figures_are_of),
        ),
      ((trust && !isDoubted) || firmness) &&
        h(
          "p",
          { className: "trust" },
          !isDoubted && trust && `${trust} `,
          h("span", { className: `firmness ${look}` }, firmness),
        ),
      paragraphs(panel.remarks, "remark"),
      details.length
        ? h(
            "details",
            { className: "more answer-details" },
            h("summary", null, cautions ?? `Details, and ${notes.length} cautions`),
            paragraphs(details, "detail"),
            rest,
          )
        : rest,
    );
  };
})();
