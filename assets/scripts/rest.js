// Questions that can wait: see app/server/checking.py. They are asked only when the sliders rest,
// on a line of their own, and an answer counts only for the link that it was asked for.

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

// `request` is null while there is nothing to ask.
vaxboard.useAtRest = function (ask, link, request, onReply) {
  // The rest of a glance is wanted sooner than the checks, which cost ten times as much.
  const REST_MS = request?.is_second_look ? 120 : 400;
  const LONGEST_PAUSE_MS = 4000;
  const RETRY_MS = 10000;
  const isDragging = vaxboard.useIsDragging();
  const changedAt = React.useRef();
  React.useEffect(() => {
    changedAt.current = performance.now();
  }, [link]);

  React.useEffect(() => {
    if (!request || isDragging) return;
    let isWanted = true;
    let pause = REST_MS;
    let timer;
    const rested = () => (performance.now() - changedAt.current) / 1000;
    const send = () =>
      ask("check", { ...request, link, rested: rested() }, (reply) => {
        if (!isWanted) return;
        if (reply.isUnfinished) return send();
        if (reply.isBusy) {
          // At random, or a room that was turned away together would come back together.
          pause = Math.min(4 * pause, LONGEST_PAUSE_MS);
          timer = setTimeout(send, pause * (0.5 + Math.random()));
          return;
        }
        onReply(reply);
        if (reply.failure === vaxboard.NO_ANSWER) timer = setTimeout(send, RETRY_MS);
      });
    timer = setTimeout(send, REST_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [link, Boolean(request), isDragging]);
};
