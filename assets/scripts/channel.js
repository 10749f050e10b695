// Requests to the server, through the workspace's Dash props. One is in flight at a time, and a
// newer request replaces a waiting one of the same topic: so charts keep up with a dragged slider.
// Another pair of props makes another line, which never holds this one up.
vaxboard.NO_ANSWER = "The server did not answer.";
vaxboard.useChannel = function (props, outward = "request", inward = "response") {
  const { setProps, [inward]: response } = props;
  const busy = vaxboard.useLoading(inward);
  const PATIENCE_MS = 60000;
  const line = React.useRef({ count: 0, flying: null, waiting: new Map() }).current;
  line.setProps = setProps;

  const [channel] = React.useState(() => {
    function dispatch() {
      const [topic, entry] = line.waiting.entries().next().value ?? [];
      if (line.flying || !entry) return;
      line.waiting.delete(topic);
      const number = ++line.count;
      const timer = setTimeout(() => fail(number), PATIENCE_MS);
      line.flying = { ...entry, number, timer };
      line.setProps({ [outward]: { ...entry.request, number } });
    }
    function settle(reply) {
      const { flying } = line;
      if (!flying || flying.number !== reply.number) return;
      clearTimeout(flying.timer);
      line.flying = null;
      flying.onReply(reply);
      dispatch();
    }
    function fail(number) {
      settle({ number, failure: vaxboard.NO_ANSWER });
    }
    function ask(topic, request, onReply) {
      line.waiting.set(topic, { request, onReply });
      dispatch();
    }
    return { ask, settle, fail };
  });

  React.useEffect(() => {
    if (response) channel.settle(response);
  }, [response]);

  // Dash does not report a failed request. It shows as `busy` ending with no response.
  React.useEffect(() => {
    if (busy || !line.flying) return;
    const { number } = line.flying;
    const timer = setTimeout(() => channel.fail(number), 500);
    return () => clearTimeout(timer);
  }, [busy]);

  return channel.ask;
};
