// Requests to the routes of app/server/routes.py. On one channel, one is in flight at a time, and
// a newer request replaces a waiting one of the same topic: so charts keep up with a dragged slider.
vaxboard.NO_ANSWER = "The server did not answer.";
vaxboard.VISITOR = vaxboard.randomId();

// An upload that the server has forgotten is sent again, if the page still has it.
vaxboard.post = async function (operation, question, patience = 60000) {
  async function attempt() {
    const response = await fetch(vaxboard.route(`page/${operation}`), {
      method: "POST",
      headers: { "Content-Type": "application/json", "X-Visitor": vaxboard.VISITOR },
      body: JSON.stringify(question),
      signal: AbortSignal.timeout(patience),
    });
    return response.json();
  }
  try {
    const reply = await attempt();
    return reply.lost && (await vaxboard.files.sendAgain(reply.lost)) ? await attempt() : reply;
  } catch {
    return { failure: vaxboard.NO_ANSWER };
  }
};

vaxboard.faultIn = (reply) => reply.failure ?? reply.problems?.map(({ message }) => message).join(" ");

vaxboard.channel = function (patience) {
  const waiting = new Map();
  let isFlying = false;
  async function dispatch() {
    const [topic, entry] = waiting.entries().next().value ?? [];
    if (isFlying || !entry) return;
    waiting.delete(topic);
    isFlying = true;
    const reply = await vaxboard.post(entry.operation, entry.question, patience);
    isFlying = false;
    try {
      entry.onReply(reply);
    } finally {
      dispatch();
    }
  }
  return (operation, question, onReply, topic = operation) => {
    waiting.set(topic, { operation, question, onReply });
    dispatch();
  };
};
