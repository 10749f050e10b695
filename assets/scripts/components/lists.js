// Controls for a list of numbers, and for one matrix a season.
(() => {
  const { h, numbers, inputs } = vaxboard;

  // The server stretches a list that no longer fits. The draft keeps the old one until it is edited.
  inputs.list = function ({ id, spec, value, standIn, onChange, described }) {
    const list = standIn && standIn.length !== value.length ? standIn : value;
    return list.map((entry, place) => {
      const label = `${spec.label}, ${spec.entries[place]}`;
      return h(
        "div",
        { key: place, className: "entry" },
        h("span", null, spec.entries[place]),
        h(inputs.number, {
          id: place ? undefined : id,
          spec: { ...spec, label },
          value: entry,
          described: { ...described, "aria-label": label },
          onChange: (changed) => onChange(list.map((old, k) => (k === place ? changed : old))),
        }),
      );
    });
  };

  const matrixText = (matrices) =>
    matrices.map((rows) => rows.map((row) => row.join("\t")).join("\n")).join("\n\n");

  function parseMatrices(text) {
    // A comma is a decimal mark unless points are, or a space follows it.
    const separator = text.includes(".") ? /\s*[;,]\s*|\s+/ : /\s*;\s*|,?\s+/;
    const entry = (cell) =>
      Number.isFinite(numbers.parseNumber(cell)) ? numbers.parseNumber(cell) : cell;
    const rows = (block) =>
      block.split("\n").map((line) => line.trim().split(separator).map(entry));
    const blocks = text
      .trim()
      .split(/\n\s*\n/)
      .map(rows);
    const [stack] = blocks;
    const size = stack[0].length;
    // Matrices copied from a spreadsheet may be stacked with no empty row between them.
    if (blocks.length > 1 || stack.length % size || stack.some((row) => row.length !== size))
      return blocks;
    return Array.from({ length: stack.length / size }, (_, k) =>
      stack.slice(k * size, (k + 1) * size),
    );
  }

  inputs.matrices = function ({ id, spec, value, standIn, onChange, described }) {
    const own = React.useRef();
    if (value) own.current = value;
    const text = value ? matrixText(value) : "";
    const toggle = () => onChange(value ? null : (own.current ?? standIn ?? [[[0]]]));
    return [
      h(
        "label",
        { key: "source", className: "check" },
        h("input", {
          id: value ? undefined : id,
          type: "checkbox",
          checked: !value,
          onChange: toggle,
        }),
        spec.nullMeans,
      ),
      value &&
        h(vaxboard.TextBox, {
          key: "text",
          element: "textarea",
          id,
          text,
          rows: Math.min(text.split("\n").length + 1, 12),
          wrap: "off",
          onCommit: (typed) => onChange(parseMatrices(typed)),
          ...described,
        }),
      value &&
        h(
          "p",
          { key: "hint", className: "hint" },
          "Type, or paste from a spreadsheet: one matrix a season, with an empty line between.",
        ),
    ];
  };
})();
