// How firm the verdict on the page is.
vaxboard.Firmness = React.createContext(null);

vaxboard.useFirmness = function (ask, shown, isCurrent) {
  const [found, setFound] = React.useState({});
  const link = shown.panels.some((panel) => panel.awaitsChecks) ? shown.link : null;
  const isAnswered = found.link === link;
  const isKnown = isAnswered && !found.failure;
  vaxboard.useAtRest(ask, link, link && isCurrent && !isKnown ? {} : null, (reply) =>
    setFound((old) => ({ table: old.table, ...reply, link })),
  );

  const isChecked = shown.panels.some((panel) => panel.is_checked);
  const state = !link ? (isChecked ? "current" : "none") : isKnown ? "current" : isAnswered ? "failed" : "waiting";
  return React.useMemo(() => ({ ...found, state }), [found, state]);
};

// A verdict as the checks leave it, once they have answered.
vaxboard.useChecked = function (panel) {
  const { state, verdict, failure } = React.useContext(vaxboard.Firmness);
  if (!panel?.awaitsChecks) return panel;
  if (state === "failed")
    return { ...panel, firmness: `How firm this is could not be checked. ${failure}` };
  return state === "current" ? verdict : panel;
};

// The last table's rows stay to hold its room, without their findings.
vaxboard.ChecksTable = function ({ panel, act }) {
  const { state, table } = React.useContext(vaxboard.Firmness);
  return vaxboard.h(
    "div",
    { className: state === "current" ? "checks" : "checks unknown" },
    vaxboard.h(vaxboard.bodies.table, { panel: table ?? panel, act }),
  );
};
