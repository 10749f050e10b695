// What a family's page is showing, and every way in which that changes: edits, Undo, Back and
// opening something else. A screen is a draft, a view and its options.
vaxboard.session = function ({ model, onScreen, onWork, onNotice }) {
  const { address, opening, undo } = vaxboard;
  const { applied, parted } = vaxboard.draft;
  const EMPTY = { draft: null, view: "compare", options: {} };
  const BOUNDARIES = ["data-boundaries", "data-settled"];
  // These are about the draft, so Undo takes them back with it.
  const WITH_THE_DRAFT = ["focus", "lesson", "step", "guess"];
  const visited = new Set();
  let work = vaxboard.saving.begun({ screen: EMPTY });
  let steps = undo.NONE;
  let openings = 0;

  const announce = () =>
    onWork({ ...work, canUndo: steps.past.length > 0, canRedo: steps.future.length > 0 });
  const keep = vaxboard.saving.saver((changed, { isCopy }) => {
    if (changed !== work) return;
    address.mark(work);
    announce();
    if (isCopy)
      onNotice({ text: "Another tab has changed this work, so your changes here are saved as a copy. The home page lists both.", stays: true });
  });

  const only = (options, isWanted) => Object.fromEntries(Object.entries(options).filter(([key]) => isWanted(key)));
  const state = () => ({ work, ...work.screen, versions: work.versions });
  const isSame = (one, other) => one === other || JSON.stringify(one) === JSON.stringify(other);
  const isElsewhere = (one, other) =>
    one.view !== other.view || ["present", "lesson"].some((key) => key in one.options !== key in other.options);

  function show(next, screen, isEdited) {
    visited.add((work = next));
    work.screen = screen;
    onScreen(screen);
    if (screen.draft) keep(work, isEdited);
    address.mark(work);
    announce();
  }

  function act(action, gesture) {
    const before = work.screen;
    const screen = { ...applied(before, action), isSliding: action.isSliding };
    const isEdited =
      Boolean(action.versions) ||
      (screen.draft !== before.draft && (action.isSliding || !isSame(screen.draft, before.draft))) ||
      !isSame(parted(screen.options)[0], parted(before.options)[0]);
    const isLessonStep = "lesson" in before.options && "lesson" in screen.options;
    const isNew = action.isNewWork || (action.draft && !action.keepsOptions);
    if (isEdited) steps = undo.after(steps, state(), gesture);
    if (isElsewhere(before, screen) && !isLessonStep) address.checkpoint();
    if (isEdited) onNotice((old) => (old?.stays ? old : null));
    if (!isNew) return show(Object.assign(work, { versions: action.versions ?? work.versions }), screen, isEdited);
    screen.options = only(screen.options, (key) => !BOUNDARIES.includes(key));
    show(vaxboard.saving.begun(), screen, Boolean(action.isNewWork));
  }

  function travel(direction) {
    const [past, left] = undo[direction](steps, state()) ?? [];
    if (!past) return;
    steps = left;
    const isOwn = (key) => key.startsWith("data-") || WITH_THE_DRAFT.includes(key);
    const options = { ...only(work.screen.options, (key) => !isOwn(key)), ...only(past.options, isOwn) };
    const view = past.options.step === work.screen.options.step ? work.screen.view : past.view;
    const isEdited = past.work === work || past.work.screen.draft !== past.draft;
    onNotice(null);
    show(Object.assign(past.work, { versions: past.versions }), { draft: past.draft, view, options }, isEdited);
  }

  // `finding` is a promise from opening.js. An address that cannot be read must not sit above some
  // other scenario.
  async function open(finding, name, { isAddress, keepsCounts } = {}) {
    const turn = ++openings;
    try {
      const found = await finding;
      if (turn !== openings) return;
      const { screen } = found.work;
      if (screen.draft.model !== model) return opening.goTo(found, isAddress ? "replace" : "assign");
      const isCounts = (key) => key.startsWith("data-") && !BOUNDARIES.includes(key);
      if (keepsCounts) Object.assign(screen.options, only(work.screen.options, isCounts));
      if (work.screen.draft) steps = undo.after(steps, state());
      if (!isAddress) address.checkpoint();
      const text = found.said || found.news;
      onNotice(text ? { text, ...(found.news && { draft: screen.draft }) } : null);
      show(found.work, screen, Boolean(found.isOwn));
    } catch (error) {
      if (turn !== openings) return;
      onNotice({ text: `${name} could not be opened. ${error.reason ?? "It could not be read."}` });
      if (isAddress) show(vaxboard.saving.begun(), EMPTY, false);
    }
  }

  // Back and Forward change the screen, and leave the work as it now is.
  function follow() {
    const { work: id, view = "compare", options } = address.read();
    const own = [...visited].find((other) => other.screen.draft && other.id === (history.state?.id ?? id));
    if (!own) return open(opening.address(model), id ? "This work" : "This link", { isAddress: true });
    show(own, { draft: own.screen.draft, view, options: { ...options, ...parted(own.screen.options)[0] } }, false);
  }

  // Takes up what another tab has saved, unless that would lose anything.
  async function catchUp() {
    const own = work;
    const { screen } = own;
    if (own.status !== "saved" || !((await vaxboard.store.revisionOf(own.id)) > own.revision)) return;
    const { revision, changed, versions, screen: fresh } = (await opening.kept(own.id)).work;
    if (work !== own || own.screen !== screen) return;
    steps = undo.after(steps, state());
    const options = { ...parted(screen.options)[1], ...parted(fresh.options)[0] };
    show(Object.assign(own, { revision, changed, versions }), { ...screen, draft: fresh.draft, options }, false);
    onNotice({ text: "This work was changed in another tab, and is now shown as it was left there.", draft: fresh.draft });
  }

  return {
    act,
    open,
    follow,
    catchUp: () => catchUp().catch(() => {}),
    undo: () => travel("back"),
    redo: () => travel("forward"),
    work: () => work,
    hasUnsaved: () => [...visited].some(({ status }) => ["failed", "saving"].includes(status)),
    // For a result to be saved with the work. It is no step, and needs no new request.
    hold(key, value) {
      if (work.screen.options[key] === value) return;
      work.screen.options[key] = value;
      keep(work, true);
    },
    // What the server has said of the screen that is showing.
    describe(about) {
      keep(Object.assign(work, about), false);
    },
  };
};
