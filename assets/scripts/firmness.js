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

  const state = !link ? "none" : isKnown ? "current" : isAnswered ? "failed" : "waiting";
  return React.useMemo(() => ({ ...found, state }), [found, state]);
};

// The last sentence stays, unseen, to hold its room.
vaxboard.FirmnessSentence = function () {
  const { h } = vaxboard;
  const { state, sentence, isFirm, failure } = React.useContext(vaxboard.Firmness);
  const texts = {
    current: sentence,
    failed: `How firm this is could not be checked. ${failure}`,
  };
  const look = state !== "current" ? "unknown" : isFirm ? "firm" : "unsure";
  return h(
    "span",
    { className: `firmness ${look}`, "data-room": sentence },
    h("span", null, " ", texts[state] ?? "Checking how firm this is…"),
  );
};

// Likewise the last table's rows stay, without their findings.
vaxboard.ChecksTable = function ({ panel, act }) {
  const { state, table } = React.useContext(vaxboard.Firmness);
  return vaxboard.h(
    "div",
    { className: state === "current" ? "checks" : "checks unknown" },
    vaxboard.h(vaxboard.bodies.table, { panel: table ?? panel, act }),
  );
};
