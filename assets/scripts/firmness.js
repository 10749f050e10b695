// How firm the verdict on the page is: see app/server/checking.py. It is asked for only when the
// sliders rest, on a line of its own, and an answer counts only for the link that it was asked for.
vaxboard.Firmness = React.createContext(null);

// A hand that pauses on a slider has not finished with it.
vaxboard.useIsDragging = function () {
  const [isDragging, setIsDragging] = React.useState(false);
  React.useEffect(() => {
    const follow = ({ type, target }) =>
      setIsDragging(type === "pointerdown" && target.type === "range");
    const types = ["pointerdown", "pointerup", "pointercancel", "keydown"];
    types.forEach((type) => addEventListener(type, follow, true));
    return () => types.forEach((type) => removeEventListener(type, follow, true));
  }, []);
  return isDragging;
};

vaxboard.useFirmness = function (props, shown, isCurrent) {
  const REST_MS = 500;
  const RETRY_MS = 10000;
  const ask = vaxboard.useChannel(props, "check", "checked");
  const [found, setFound] = React.useState({});
  const isDragging = vaxboard.useIsDragging();
  const link = shown.panels.some((panel) => panel.awaitsChecks) ? shown.link : null;
  const isAnswered = found.link === link;
  const isKnown = isAnswered && !found.failure;

  React.useEffect(() => {
    if (!link || !isCurrent || isDragging || isKnown) return;
    let isWanted = true;
    let timer;
    const send = () =>
      ask("check", { link }, (reply) => {
        if (!isWanted) return;
        if (reply.isUnfinished) return send();
        setFound((old) => ({ table: old.table, ...reply, link }));
        if (reply.failure === vaxboard.NO_ANSWER) timer = setTimeout(send, RETRY_MS);
      });
    timer = setTimeout(send, REST_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [link, shown.screen, isCurrent, isDragging, isKnown]);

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
