// The control for one field of the draft. It writes to the draft only when the user edits it,
// so a preset or an opened file is never rounded to a slider's step.
(() => {
  const { h, numbers } = vaxboard;
  const TYPING_PAUSE_MS = 600;

  // A box that keeps what is typed until Enter, a pause, or leaving it.
  vaxboard.TextBox = function ({ text, onCommit, element = "input", ...rest }) {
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
      onKeyDown: (event) => event.key === "Enter" && element === "input" && finish(),
      onBlur: finish,
    });
  };

  function NumberInputs({ id, spec, value, onChange, described }) {
    const slider = React.useMemo(() => numbers.slider(spec), [spec]);
    const lastNumber = React.useRef(spec.span[1]);
    if (typeof value === "number") lastNumber.current = value;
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
        onCommit: (typed) => onChange(numbers.value(typed, spec)),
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
        onChange: (event) => onChange(slider.value(Number(event.target.value))),
      }),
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

  vaxboard.Labelled = React.memo(function ({ path, spec, value, problem, hint, standIn, act }) {
    const id = React.useId();
    const [isExplained, setExplained] = React.useState(false);
    const described = {
      "aria-invalid": Boolean(problem),
      "aria-describedby": problem && `${id}-problem`,
    };
    function onChange(changed, neighbours = {}) {
      const beside = ([name, value]) => [path.replace(/[^.]+$/, name), value];
      act({
        set: { ...Object.fromEntries(Object.entries(neighbours).map(beside)), [path]: changed },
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
          spec.label,
          spec.unit && h("span", { className: "unit" }, `, ${spec.unit}`),
        ),
        h(
          "button",
          {
            className: "explain",
            title: spec.help,
            "aria-label": `About: ${spec.label}`,
            "aria-expanded": isExplained,
            onClick: () => setExplained(!isExplained),
          },
          "?",
        ),
      ),
      h(vaxboard.inputs[spec.control], { id, spec, value, standIn, onChange, described }),
      isExplained &&
        h("p", { className: "help" }, spec.help, spec.symbol && ` Symbol: ${spec.symbol}.`),
      problem
        ? h("p", { id: `${id}-problem`, className: "problem" }, problem)
        : hint && h("p", { className: "hint" }, hint),
    );
  });

  // The first problem with a field, or with anything inside it.
  vaxboard.problemAt = (problems, path) =>
    problems.find(({ paths }) => paths.some((p) => `${p}.`.startsWith(`${path}.`)))?.message;

  vaxboard.Field = function ({ path, spec, fallback, remark }) {
    const { draft, shown, act } = React.useContext(vaxboard.Editing);
    const drafted = vaxboard.valueAt(draft, path);
    const value = drafted === undefined ? fallback : drafted;
    if (value === undefined) return null;
    const problem = vaxboard.problemAt(shown.problems, path);
    if (shown.unused?.includes(path) && !problem) return null;
    const [hint, standIn] = [remark ?? shown.hints[path], shown.standIns?.[path]];
    return h(vaxboard.Labelled, { path, spec, value, problem, hint, standIn, act });
  };
})();
