// The controls of a form: numbers, fields of the scenario, menus, and a long job's progress.
(() => {
  const { h, numbers, controls } = vaxboard;

  controls.entry = function ({ control: { key, value, spec, is_allowed }, act }) {
    const [lastTyped, setLastTyped] = React.useState("");
    const onChange = (number) => act({ options: { [key]: String(number) }, unzoom: true });
    function onCommit(typed) {
      setLastTyped(typed);
      onChange(numbers.value(typed, spec));
    }
    const doubt = numbers.value(lastTyped, spec) === value && numbers.doubt(lastTyped, spec);
    return h(
      "label",
      { className: "choice", title: spec.help, "data-option": key },
      h("span", null, spec.label),
      h(vaxboard.TextBox, {
        className: "box",
        text: numbers.text(value, spec),
        onCommit,
        "aria-invalid": !is_allowed,
      }),
      spec.unit && h("span", null, spec.unit),
      doubt && h(vaxboard.ReadAs, { doubt, onChange }),
    );
  };

  controls.fieldcontrol = ({ control: { key, spec, value, hint } }) =>
    h(vaxboard.Field, { path: key, spec, fallback: value, remark: hint });

  controls.menu = ({ control: { label, actions }, act }) =>
    h(
      "select",
      { value: "", "aria-label": label, onChange: ({ target }) => act(actions[target.value][1]) },
      h("option", { value: "", disabled: true }, label),
      actions.map(([text], place) => h("option", { key: place, value: place }, text)),
    );

  controls.toggle = ({ control: { label, actions }, act }) =>
    h(
      "div",
      { className: "whole-row" },
      h(
        "div",
        { className: "toggle", role: "group", "aria-label": label },
        actions.map(([text, action, isOn]) => h("button", { key: text, "aria-pressed": isOn, onClick: () => act(action) }, text)),
      ),
    );

  controls.keep = function Keep({ control: { key, value } }) {
    const { session } = React.useContext(vaxboard.Editing);
    React.useEffect(() => session.hold(key, value), [value]);
    return null;
  };

  controls.filechooser = function ({ control: { label, limit }, act }) {
    const { options } = React.useContext(vaxboard.Editing);
    async function onFile(file) {
      const { token } = await vaxboard.files.send(file);
      // The same file again keeps its settings.
      const identity = `${file.name} (${file.size} bytes)`;
      const outdated = Object.keys(options).filter(
        (key) => key.startsWith("data-") && options["data-file"] !== identity,
      );
      const cleared = Object.fromEntries([...outdated, "example", "run"].map((key) => [key, null]));
      const upload = { "data-upload": token, "data-file": identity };
      act({ options: { ...cleared, ...upload }, unzoom: true });
    }

    return h(
      React.Fragment,
      null,
      h(vaxboard.FileButton, { label, limit, onFile, className: "primary" }),
      options["data-file"],
    );
  };

  controls.jobbar = function ({ control }) {
    const { job } = React.useContext(vaxboard.Editing);
    const { done, waiting } = job.progress;
    const button = (label, onClick, className) => h("button", { className, onClick }, label);
    let parts = [button(control.label, job.start, "primary")];
    if (control.is_finished) {
      parts = [
        h(
          "span",
          { role: "status" },
          control.is_wanted ? "Done. It runs again when the scenario changes." : "Done.",
        ),
      ];
    } else if (job.failure) {
      parts = [
        h("span", { role: "alert", className: "problem" }, job.failure),
        button("Try again", job.start, "primary"),
      ];
    } else if (job.isActive) {
      const words = waiting
        ? "Waiting for other jobs to finish…"
        : done === undefined
          ? "Waiting to start…"
          : "Working…";
      parts = [
        h("progress", { value: done, "aria-label": "Progress" }),
        h("span", { role: "status" }, words),
        button("Cancel", job.cancel, "chip"),
      ];
    }
    return h("div", { className: "job" }, ...parts);
  };
})();
