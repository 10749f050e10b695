// One confirmation of today's programme: which assumed rounds were held, and whether they go on.
vaxboard.controls.confirmation = function Confirmation({ control, act }) {
  const { h } = vaxboard;
  const { revising } = React.useContext(vaxboard.Editing);
  const [held, setHeld] = React.useState(control.rounds.map(([, isHeld]) => isHeld));
  const [isGoingOn, setGoingOn] = React.useState(control.is_going_on);
  const [values, setValues] = React.useState({});
  const tick = (label, checked, onChange) =>
    h("label", { key: label, className: "check" }, h("input", { type: "checkbox", checked, onChange }), label);
  const setting = ([path, spec, value]) =>
    h(vaxboard.Labelled, {
      key: path,
      path,
      spec,
      value: values[path] ?? value,
      act: ({ set }) => setValues((old) => ({ ...old, ...set })),
    });
  function confirm() {
    const reply = { held: [...held.keys()].filter((index) => held[index]), going_on: isGoingOn ? values : null };
    act({ revise: { key: "confirm", choice: JSON.stringify(reply) } });
  }
  return h(
    "div",
    { className: "confirmation" },
    h("p", null, control.summary),
    control.rounds.map(([label], index) => tick(label, held[index], () => setHeld(held.with(index, !held[index])))),
    tick("Regular campaigns will go on", isGoingOn, () => setGoingOn(!isGoingOn)),
    isGoingOn && h("div", { className: "settings" }, control.settings.map(setting)),
    h("button", { className: "primary", disabled: revising.length > 0, onClick: confirm }, "Confirm"),
  );
};
