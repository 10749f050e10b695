// Changes that the server makes to the draft: see app/server/revising.py. Each reply is a whole
// draft, so they go one at a time, and again if the draft has been edited meanwhile.
vaxboard.useRevisions = function (latest, request, currentWork) {
  // These may fill a country's past in.
  const USE_THE_SHELF = ["country", "disease", "files"];
  const [pending, setPending] = React.useState([]);
  const [queue] = React.useState(() => {
    let waiting = [];
    const hold = (revisions) => setPending((waiting = revisions));
    function send() {
      const [first] = waiting;
      const { draft } = latest.current;
      const work = currentWork();
      function finish(reply) {
        if (waiting[0] !== first) return;
        if (currentWork() !== work) return hold([]);
        if (latest.current.draft === draft) {
          hold(waiting.slice(1));
          first.onReply(reply);
        }
        if (waiting.length) send();
      }
      const held = USE_THE_SHELF.includes(first.revise.key) && !first.revise.uploads && vaxboard.shelf.asked();
      request("revise", { revise: { ...held, ...first.revise } }, finish, (reason) =>
        finish({ refusal: `That could not be done. ${reason}` }),
      );
    }
    return {
      add(revise, onReply) {
        // Of a slider's values that wait their turn, only the last matters.
        const isOvertaken = (one, index) => index > 0 && one.revise.key === revise.key && revise.key === "start_year";
        hold([...waiting.filter((one, index) => !isOvertaken(one, index)), { revise, onReply }]);
        if (waiting.length === 1) send();
      },
      drop: () => hold([]),
    };
  });
  return [pending, queue];
};
