// The state of a family's page: the draft scenario, the view and its options, and the last result.
vaxboard.Workspace = function (props) {
  const { h, address, Editing, Showing, withValue } = vaxboard;
  const { useState, useEffect, useMemo, useCallback, useRef } = React;
  const RETRY_MS = 4000;

  const ask = vaxboard.useChannel(props);
  const [screen, setScreen] = useState({ draft: null, view: "compare", options: {} });
  const [shown, setShown] = useState({ panels: [], hints: {}, problems: [] });
  const [notice, setNotice] = useState(null);
  const latest = useRef();
  latest.current = screen;

  const open = useCallback((source, name, place) => {
    const { view, options } = place ?? { view: latest.current.view, options: {} };
    ask("open", { model: props.model, source, view }, (reply) => {
      if (!reply.draft) {
        const reason = reply.failure ?? reply.problems.map((p) => p.message).join(" ");
        setNotice({ text: `${name} could not be opened. ${reason}` });
        // A link that cannot be read must not sit above some other scenario.
        if (place) {
          setScreen({ draft: null, view: "compare", options: {} });
          setShown({ panels: [], hints: {}, problems: [] });
        }
      } else if (reply.draft.model !== props.model) {
        const page = location.pathname.replace(/[^/]+\/?$/, reply.draft.model);
        location[place ? "replace" : "assign"](page + address.of(view, options, reply.link));
      } else {
        if (!place) address.checkpoint();
        setNotice(null);
        setScreen({ draft: reply.draft, view, options });
      }
    });
  }, []);

  useEffect(() => {
    function follow() {
      const { source, ...place } = address.read();
      open(source, "This link", place);
    }
    vaxboard.loadPlotly(props.plotly);
    follow();
    addEventListener("popstate", follow);
    return () => removeEventListener("popstate", follow);
  }, []);

  useEffect(() => {
    if (!screen.draft) return;
    ask("show", { model: props.model, ...screen }, (reply) => {
      const { failure, problems = [] } = reply;
      if (!reply.panels) return setShown((old) => ({ ...old, failure, problems, screen }));
      address.write(address.of(screen.view, screen.options, reply.link));
      setShown({ ...reply, problems, screen });
    });
  }, [screen]);

  // Everything that a control can do. Each key of an action is optional.
  const act = useCallback((action) => {
    const { set = {}, add, view, options, download, derive, undoable } = action;
    if (download || derive) {
      const request = { model: props.model, ...latest.current, download, derive };
      return ask(JSON.stringify(action), request, (reply) => {
        if (reply.action) return act(reply.action);
        if (reply.file) return vaxboard.saveFile(reply.file.name, reply.file.content);
        const reason = reply.failure ?? reply.problems[0].message;
        setNotice({ text: `That could not be done. ${reason}` });
      });
    }
    if (add && latest.current.draft.strategies.length >= vaxboard.MAX_STRATEGIES) {
      return setNotice({
        text: `There is room for ${vaxboard.MAX_STRATEGIES} strategies. Remove one first.`,
      });
    }
    if (undoable || view) address.checkpoint();
    setScreen((old) => {
      let { draft } = old;
      for (const [path, value] of Object.entries(set)) draft = withValue(draft, path, value);
      if (add) draft = { ...draft, strategies: vaxboard.withStrategy(draft.strategies, add) };
      const merged = Object.entries({ ...old.options, ...options });
      const kept = merged.filter(
        ([key, value]) => value !== null && !(action.unzoom && key.startsWith("zoom-")),
      );
      return { draft, view: view ?? old.view, options: Object.fromEntries(kept) };
    });
  }, []);

  useEffect(() => {
    if (!shown.failure) return;
    const timer = setTimeout(() => act({}), RETRY_MS);
    return () => clearTimeout(timer);
  }, [shown]);

  const editing = useMemo(
    () => ({ ...screen, shown, notice, act, open, setNotice }),
    [screen, shown, notice],
  );
  const showing = useMemo(() => ({ panels: shown.panels, act }), [shown.panels]);
  const isStale = shown.problems.length > 0 || Boolean(shown.failure);
  const state = !screen.draft
    ? "empty"
    : shown.screen !== screen
      ? "waiting"
      : isStale
        ? "stale"
        : "current";
  return h(
    Editing.Provider,
    { value: editing },
    h(
      Showing.Provider,
      { value: showing },
      h("div", { className: "workspace", "data-state": state }, props.children),
    ),
  );
};
