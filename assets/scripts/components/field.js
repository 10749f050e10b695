// The control for one field of the draft. It writes to the draft only when the user edits it,
// so a preset or an opened file is never rounded to a slider's step.
(() => {
  const { h, numbers } = vaxboard;
  const TYPING_PAUSE_MS = 600;

  // A box that keeps what is typed until Enter, a pause, or leaving it.
  vaxboard.TextBox = function ({
    text,
    onCommit,
    element = "input",
    isLine = element === "input",
    ...rest
  }) {
    const [typed, setTyped] = React.useState(null);
    const pending = React.useRef({}).current;
    pending.onCommit = onCommit;
    function commit() {
      clearTimeout(pending.timer);
      if (pending.text !== undefined) pending.onCommit(pending.text);
      pending.text = undefined;
    }
    function finish() {
      commit();
      setTyped(null);
    }
    React.useEffect(() => () => clearTimeout(pending.timer), []);
    return h(element, {
      ...rest,
      autoComplete: "off",
      spellCheck: false,
      value: typed ?? text,
      onChange(event) {
        setTyped((pending.text = event.target.value));
        clearTimeout(pending.timer);
        pending.timer = setTimeout(commit, TYPING_PAUSE_MS);
      },
      onKeyDown: (event) => {
        if (event.key !== "Enter" || !isLine) return;
        event.preventDefault();
        finish();
      },
      onBlur: finish,
    });
  };

  vaxboard.ReadAs = ({ doubt, onChange }) =>
    h(
      "p",
      { className: "doubt links", role: "status" },
      `Read as ${doubt.taken}.`,
      h("button", { onClick: () => onChange(doubt.value) }, `I meant ${doubt.other}`),
    );

  function NumberInputs({ id, spec, value, onChange, described }) {
    const slider = React.useMemo(() => numbers.slider(spec), [spec]);
    const lastNumber = React.useRef(
      spec.switch?.[1] ?? (spec.display === "year" ? new Date().getFullYear() : spec.span[1]),
    );
    if (typeof value === "number") lastNumber.current = value;
    const [lastTyped, setLastTyped] = React.useState("");
    const doubt = numbers.value(lastTyped, spec) === value && numbers.doubt(lastTyped, spec);
    const isOff = value === null && Boolean(spec.nullMeans);
    const text = numbers.text(value, spec);
    const position = Math.min(
      Math.max(slider.position(lastNumber.current), slider.min),
      slider.max,
    );
    return h(
      React.Fragment,
      null,
      h(vaxboard.TextBox, {
        id,
        className: "box",
        text,
        disabled: isOff,
        onCommit(typed) {
          setLastTyped(typed);
          onChange(numbers.value(typed, spec));
        },
        ...described,
      }),
      h("input", {
        type: "range",
        min: slider.min,
        max: slider.max,
        value: position,
        disabled: isOff,
        style: { "--filled": `${(100 * (position - slider.min)) / (slider.max - slider.min)}%` },
        "aria-label": spec.label,
        "aria-valuetext": `${text} ${spec.unit}`,
        onChange: (event) => onChange(slider.value(Number(event.target.value)), {}, true),
      }),
      doubt && h(vaxboard.ReadAs, { doubt, onChange }),
      spec.nullMeans &&
        h(
          "label",
          { className: "check" },
          h("input", {
            type: "checkbox",
            checked: isOff,
            onChange: () => onChange(isOff ? lastNumber.current : null),
          }),
          spec.nullMeans,
        ),
    );
  }

  function Select({ id, spec, value, onChange, described }) {
    const optionFor = (chosen) => spec.options.find((option) => option.value === chosen);
    const choose = ({ target }) => onChange(target.value, optionFor(target.value).sets);
    const options = spec.options.map(({ value, label }) =>
      h("option", { key: value, value }, label),
    );
    return h(
      React.Fragment,
      null,
      h("select", { id, value, onChange: choose, ...described }, options),
      h("p", { className: "hint" }, optionFor(value)?.detail),
    );
  }

  const Text = ({ id, value, onChange, described }) =>
    h(vaxboard.TextBox, { id, className: "box", text: value, onCommit: onChange, ...described });

  vaxboard.inputs = { number: NumberInputs, select: Select, text: Text, line: Text };

  vaxboard.Labelled = React.memo(function (props) {
    const { path, spec, label = spec.label, value, problem, hint, caution, standIn, act } = props;
    const id = React.useId();
    const [isExplained, setExplained] = React.useState(false);
    const described = {
      "aria-invalid": Boolean(problem),
      "aria-describedby": problem ? `${id}-problem` : caution && `${id}-caution`,
    };
    function onChange(changed, neighbours = {}, isSliding = false) {
      if (spec.isRevised) return act({ revise: { key: path, choice: JSON.stringify(changed) } });
      const beside = ([name, value]) => [path.replace(/[^.]+$/, name), value];
      act({
        set: { ...Object.fromEntries(Object.entries(neighbours).map(beside)), [path]: changed },
        isSliding,
      });
    }
    return h(
      "div",
      { className: `field ${spec.control}`, "data-path": path },
      h(
        "div",
        { className: "label" },
        h(
          "label",
          { htmlFor: id },
          label,
          spec.unit && h("span", { className: "unit" }, `, ${spec.unit}`),
        ),
        h(
          "button",
          {
            className: "explain",
            title: spec.help,
            "aria-label": `About: ${label}`,
            "aria-expanded": isExplained,
            onClick: () => setExplained(!isExplained),
          },
          "?",
        ),
      ),
      h(vaxboard.inputs[spec.control], {
        id,
        spec: label === spec.label ? spec : { ...spec, label },
        value,
        standIn,
        onChange,
        described,
      }),
      isExplained &&
        h("p", { className: "help" }, spec.help, spec.symbol && ` Symbol: ${spec.symbol}.`),
      problem
        ? h("p", { id: `${id}-problem`, className: "problem" }, problem)
        : hint && h("p", { className: "hint" }, hint),
      !problem && caution && h("p", { id: `${id}-caution`, className: "doubt" }, caution),
    );
  });

  // The first problem with a field, or with anything inside it.
  vaxboard.problemAt = (problems, path) =>
    problems.find(({ paths }) => paths.some((p) => `${p}.`.startsWith(`${path}.`)))?.message;

  vaxboard.Field = function ({ path, spec, fallback, remark }) {
    const { draft, shown, revising, act } = React.useContext(vaxboard.Editing);
    const awaited = spec.isRevised && revising.findLast(({ revise }) => revise.key === path);
    const drafted = awaited ? JSON.parse(awaited.revise.choice) : vaxboard.valueAt(draft, path);
    const value = drafted === undefined ? fallback : drafted;
    if (value === undefined) return null;
    let problem = vaxboard.problemAt(shown.problems, path);
    if (shown.unused?.includes(path) && !problem) return null;
    let hint = remark ?? shown.hints[path];
    if (spec.display === "end") {
      // The server knows this field only as a length.
      const days = Number((value * spec.scale).toPrecision(3));
      hint ??= days > 0 && `Lasts ${days} ${days === 1 ? "day" : "days"}`;
      problem &&= 'The end must be a date such as "15 Oct".';
      const start = vaxboard.valueAt(draft, path.replace(/[^.]+$/, "start"));
      if (!(typeof start === "number" && start >= 0 && start < 1)) return null;
      spec = { ...spec, start };
    }
    const [label, caution, standIn] = [shown.labels, shown.cautions, shown.standIns].map(
      (byPath) => byPath?.[path],
    );
    return h(vaxboard.Labelled, { path, spec, label, value, problem, hint, caution, standIn, act });
  };
})();
