// A family's page: it asks the server for each screen of its session, and hands the result on.
vaxboard.Workspace = function (props) {
  const { h, address, Editing, Showing } = vaxboard;
  const { useState, useEffect, useMemo, useCallback, useRef } = React;
  const RETRY_MS = 4000;
  const SLOW_MS = 500;
  const NOTHING = { panels: [], hints: {}, problems: [] };

  const [ask] = useState(() => vaxboard.channel(props.patience));
  const [askAtRest] = useState(() => vaxboard.channel(props.patience));
  const [screen, setScreen] = useState({ draft: null, view: "compare", options: {} });
  const [shown, setShown] = useState(NOTHING);
  const [work, setWork] = useState({ versions: [] });
  const [notice, setNotice] = useState(null);
  const latest = useRef(screen);
  const lastShown = useRef();
  lastShown.current = shown;
  const [session] = useState(() =>
    vaxboard.session({ model: props.model, onScreen: goTo, onWork: setWork, onNotice: setNotice }),
  );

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

  function describe({ panels, link, isGlance }, { view, draft }) {
    const { headline } = panels.find((panel) => panel.key === "verdict" && !panel.is_problem) ?? {};
    const own = session.work();
    // Another view's headline stands in only once the answer itself is out of date.
    const isBest = headline && !isGlance && (view === "compare" || own.answered !== draft);
    session.describe({ link, ...(isBest && { headline, answered: draft }) });
  }

  // The request leaves before anything is rendered, so that the server works meanwhile.
  function goTo(screen) {
    latest.current = screen;
    setScreen(screen);
    if (!screen.draft) return setShown(NOTHING);
    const { mayGlance, screen: before } = lastShown.current;
    const isGlance = screen.isSliding && mayGlance && before.view === screen.view;
    const in_sight = isGlance ? vaxboard.panelsInSight() : [];
    const options = screen.view === "data" ? screen.options : { ...screen.options, "data-fit": undefined };
    ask("show", { model: props.model, ...screen, options, in_sight }, (reply) => {
      const { failure, problems = [] } = reply;
      const write = (link) => latest.current === screen && address.write(address.of(screen.view, screen.options, link));
      if (failure) vaxboard.project.link(screen.draft).then(write);
      if (!reply.panels) return setShown((old) => ({ ...old, failure, problems, screen }));
      write(reply.link);
      if (latest.current === screen) describe(reply, screen);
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

  // Ask for something other than the screen's own panels.
  const request = useCallback((operation, question, onReply, onFailure) => {
    function onAny(reply) {
      const reason = reply.failure ?? reply.problems?.[0].message;
      if (!reason) onReply(reply);
      else if (onFailure) onFailure(reason);
      else setNotice({ text: `That could not be done. ${reason}` });
    }
    ask(operation, { model: props.model, ...latest.current, ...question }, onAny, JSON.stringify(question));
  }, []);

  const [revising, revisions] = vaxboard.useRevisions(latest, request, () => session.work());
  const gesture = vaxboard.useKeeping(session, revisions);

  useEffect(() => {
    vaxboard.loadPlotly(props.plotly);
    session.follow();
  }, []);

  React.useLayoutEffect(() => {
    document.querySelector(".results").scrollTop = 0;
    scrollTo(0, 0);
  }, [shown.screen?.view]);

  // Everything that a control can do. Each key of an action is optional.
  const act = useCallback((action) => {
    const { add, download, derive, revise, isSliding } = action;
    if (action.home) return location.assign(vaxboard.route(`#${action.home}`));
    if (download)
      return request("download", { download }, ({ file }) =>
        vaxboard.saveFile(file.name, vaxboard.project.fromBase64(file.content)),
      );
    if (add || derive) vaxboard.ignoreSecondClick();
    if (derive) return request("derive", { derive }, (reply) => act(reply.action));
    if (!latest.current.draft) return;
    if (revise)
      return revisions.add(revise, ({ action: change, said, refusal, remember, isInDoubt }) => {
        if (isInDoubt) return action.onDoubt?.();
        if (change) act(change);
        if (remember) vaxboard.shelf.remember(remember, action.inPlaceOf);
        setNotice(refusal ? { text: refusal } : said ? { text: said, draft: change.draft } : null);
      });
    if (add && vaxboard.draft.isFull(latest.current.draft)) {
      return setNotice({
        text: `There is room for ${vaxboard.draft.MAX_STRATEGIES} strategies. Remove one first.`,
      });
    }
    session.act(action, isSliding ? `${gesture.current} ${Object.keys(action.set ?? {})}` : null);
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
      model: props.model,
      shown,
      notice,
      revising,
      revisions,
      act,
      session,
      request,
      setNotice,
      job,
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
  const page = h(
    "div",
    {
      className: classes.filter(Boolean).join(" "),
      "data-state": state,
      "data-firmness": firmness.state,
      "data-file-stem": shown.fileStem,
    },
    props.children,
  );
  return [
    [vaxboard.Firmness, firmness],
    [vaxboard.Keeping, work],
    [Showing, showing],
    [Editing, editing],
  ].reduce((inner, [context, value]) => h(context.Provider, { value }, inner), page);
};
