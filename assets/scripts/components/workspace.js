// The state of a family's page: the draft scenario, the view and its options, and the last result.
vaxboard.Workspace = function (props) {
  const { h, address, Editing, Showing } = vaxboard;
  const { useState, useEffect, useMemo, useCallback, useRef } = React;
  const RETRY_MS = 4000;
  const SLOW_MS = 500;

  const ask = vaxboard.useChannel(props, props.calls.show);
  const askAtRest = vaxboard.useChannel(props, props.calls.check);
  const [screen, setScreen] = useState({ draft: null, view: "compare", options: {} });
  const [shown, setShown] = useState({ panels: [], hints: {}, problems: [] });
  const [notice, setNotice] = useState(null);
  const latest = useRef(screen);
  const lastShown = useRef();
  lastShown.current = shown;

  // While a job makes new results, the old ones stay in their place.
  function withOutdated(panels, old, { view, options }) {
    const place = panels.findIndex(({ controls }) =>
      controls.some((c) => c.type === "jobbar" && c.is_wanted && !c.is_finished),
    );
    const isSameTool = old.screen?.view === view && old.screen.options.tool === options.tool;
    if (place < 0 || !isSameTool || panels.some(({ awaitsJob }) => awaitsJob)) return panels;
    const kept = old.panels
      .filter(({ awaitsJob }) => awaitsJob)
      .map((panel) => ({ ...panel, isOutdated: true }));
    return [...panels.slice(0, place + 1), ...kept, ...panels.slice(place + 1)];
  }

  // The request leaves before anything is rendered, so that the server works meanwhile.
  function goTo(screen) {
    latest.current = screen;
    setScreen(screen);
    if (!screen.draft) return;
    const { mayGlance, screen: before } = lastShown.current;
    const isGlance = screen.isSliding && mayGlance && before.view === screen.view;
    const in_sight = isGlance ? vaxboard.panelsInSight() : [];
    ask("show", { model: props.model, ...screen, in_sight }, (reply) => {
      const { failure, problems = [] } = reply;
      if (!reply.panels) return setShown((old) => ({ ...old, failure, problems, screen }));
      address.write(address.of(screen.view, screen.options, reply.link));
      setShown((old) => ({
        ...reply,
        panels: reply.isGlance
          ? vaxboard.withGlance(old.panels, reply.panels)
          : withOutdated(reply.panels, old, screen),
        problems,
        screen,
      }));
    });
  }

  const open = useCallback((source, name, place) => {
    const usual = place ? (place.view ?? "compare") : latest.current.view;
    ask("open", { model: props.model, source, view: usual }, (reply) => {
      // An example may have a view of its own, but what a link says comes first.
      const view = (place?.view ? null : reply.opensOn?.view) ?? reply.view ?? usual;
      const options = {
        ...(reply.opensOn?.view === view && reply.opensOn.options),
        ...place?.options,
      };
      if (!reply.draft) {
        const reason = reply.failure ?? reply.problems.map((p) => p.message).join(" ");
        setNotice({ text: `${name} could not be opened. ${reason}` });
        // A link that cannot be read must not sit above some other scenario.
        if (place) {
          goTo({ draft: null, view: "compare", options: {} });
          setShown({ panels: [], hints: {}, problems: [] });
        }
      } else if (reply.draft.model !== props.model) {
        const page = location.pathname.replace(/[^/]+\/?$/, reply.draft.model);
        location[place ? "replace" : "assign"](page + address.of(view, options, reply.link));
      } else {
        if (!place) address.checkpoint();
        setNotice(reply.said ? { text: reply.said } : null);
        revisions.drop();
        goTo({ draft: reply.draft, view, options });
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

  React.useLayoutEffect(() => {
    document.querySelector(".results").scrollTop = 0;
    scrollTo(0, 0);
  }, [shown.screen?.view]);

  // Ask for something other than the panels.
  const request = useCallback((question, onReply, onFailure) => {
    ask(
      JSON.stringify(question),
      { model: props.model, ...latest.current, ...question },
      (reply) => {
        const reason = reply.failure ?? reply.problems?.[0].message;
        if (!reason) onReply(reply);
        else if (onFailure) onFailure(reason);
        else setNotice({ text: `That could not be done. ${reason}` });
      },
    );
  }, []);

  const [revising, revisions] = vaxboard.useRevisions(latest, request);

  // Everything that a control can do. Each key of an action is optional.
  const act = useCallback((action) => {
    const { add, view, download, derive, revise, undoable, isSliding } = action;
    if (action.home) return location.assign(`${props.home}#${action.home}`);
    if (download)
      return request({ download }, ({ file }) => vaxboard.saveFile(file.name, file.content));
    if (add || derive) vaxboard.ignoreSecondClick();
    if (derive) return request({ derive }, (reply) => act(reply.action));
    if (!latest.current.draft) return;
    if (revise)
      return revisions.add(revise, ({ action, said, refusal }) => {
        if (action) act({ ...action, options: latest.current.options, undoable: true });
        setNotice(refusal ? { text: refusal } : said ? { text: said, draft: action.draft } : null);
      });
    if (add && vaxboard.draft.isFull(latest.current.draft)) {
      return setNotice({
        text: `There is room for ${vaxboard.draft.MAX_STRATEGIES} strategies. Remove one first.`,
      });
    }
    if (undoable || view || add) address.checkpoint();
    goTo({ ...vaxboard.draft.applied(latest.current, action), isSliding });
  }, []);

  useEffect(() => {
    if (!shown.failure) return;
    const timer = setTimeout(() => act({}), RETRY_MS);
    return () => clearTimeout(timer);
  }, [shown]);

  const job = vaxboard.useJob(props, { shown, latest, act });
  const editing = useMemo(
    () => ({
      ...screen,
      shown,
      notice,
      revising,
      revisions,
      act,
      open,
      request,
      setNotice,
      job,
      uploads: props.uploads,
    }),
    [screen, shown, notice, revising, job.isActive, job.failure, props.progress],
  );
  const showing = useMemo(() => ({ panels: shown.panels, act }), [shown.panels]);
  const isStale = shown.problems.length > 0 || Boolean(shown.failure);
  const state = !screen.draft
    ? "empty"
    : shown.screen !== screen || revising.length
      ? "waiting"
      : isStale
        ? "stale"
        : shown.isGlance
          ? "glanced"
          : "current";
  // A delayed transition would do, but would have every move paint the results twice more.
  const [slowAfter, setSlowAfter] = useState(null);
  useEffect(() => {
    if (state !== "waiting") return;
    const timer = setTimeout(() => setSlowAfter(shown), SLOW_MS);
    return () => clearTimeout(timer);
  }, [state, shown]);
  const classes = [
    "workspace",
    "present" in screen.options && "presenting",
    state === "waiting" && slowAfter === shown && "slow",
  ];
  vaxboard.useSecondLook(askAtRest, state === "glanced" ? shown.link : null, () => act({}));
  const firmness = vaxboard.useFirmness(askAtRest, shown, state === "current");
  return h(
    Editing.Provider,
    { value: editing },
    h(
      Showing.Provider,
      { value: showing },
      h(
        "div",
        {
          className: classes.filter(Boolean).join(" "),
          "data-state": state,
          "data-firmness": firmness.state,
          "data-file-stem": shown.fileStem,
        },
        h(vaxboard.Firmness.Provider, { value: firmness }, props.children),
      ),
    ),
  );
};
