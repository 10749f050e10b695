// What an action does to the draft scenario and the view's options. It needs no browser.
vaxboard.draft = (() => {
  const MAX_STRATEGIES = 16;
  const OWN_NUMBER = /^(economics|parameters)\.\w+$/;

  const valueAt = (document, path) => path.split(".").reduce((part, key) => part?.[key], document);

  function withValue(document, path, value) {
    const [key, ...rest] = path.split(".");
    const copy = Array.isArray(document) ? [...document] : { ...document };
    copy[key] = rest.length ? withValue(copy[key], rest.join("."), value) : value;
    return copy;
  }

  // A card that kept to the doses of one that goes keeps the coverage that it had by then.
  function without(strategies, isGone, solved = {}) {
    const kept = [...strategies.keys()].filter((index) => !isGone(strategies[index], index));
    return kept.map((index) => {
      const card = strategies[index];
      if (typeof card.same_doses_as !== "number") return card;
      const other = kept.indexOf(card.same_doses_as);
      return other < 0 ? { ...card, ...solved[index], same_doses_as: null } : { ...card, same_doses_as: other };
    });
  }

  // Under a name and a colour of its own. Suggestions step aside for it.
  function withCard(strategies, card) {
    const others = without(strategies, (other) => other.suggested && !other.reference);
    const stem = card.name.replace(/ \(\d+\)$/, "").slice(0, 110);
    let { name } = card;
    const isTaken = () => others.some((other) => !other.auto_name && other.name === name);
    for (let n = 2; !card.auto_name && isTaken(); n++) name = `${stem} (${n})`;
    let colour = 0;
    while (others.some((other) => other.colour === colour)) colour++;
    const own = "suggested" in card && { suggested: false };
    return [...others, { ...card, ...own, name, colour, hidden: false, reference: false }];
  }

  // So that a typed value is never taken for the default that it happens to equal.
  function asTyped(draft, path, value) {
    if (typeof value !== "number" || !OWN_NUMBER.test(path)) return draft;
    const others = (draft.sources ?? []).filter((source) => source.path !== path);
    return { ...draft, sources: [...others, { path, value, origin: "user" }] };
  }

  // The options that belong to the work, such as its files, and those that only say how it is shown.
  const parted = (options) =>
    [true, false].map((isHeld) =>
      Object.fromEntries(Object.entries(options).filter(([key]) => key.startsWith("data-") === isHeld)),
    );

  // `focus` is the card in hand, counted from 1, which the map and the phase portrait follow.
  function applied(screen, action) {
    let draft = action.draft ?? screen.draft;
    let { focus } = screen.options;
    for (const [path, value] of Object.entries(action.set ?? {})) {
      draft = asTyped(withValue(draft, path, value), path, value);
      const [, index, field] = path.match(/^strategies\.(\d+)\.(\w+)/) ?? [];
      if (!field || ["hidden", "reference"].includes(field)) continue;
      if (focus !== "all") focus = String(Number(index) + 1);
      if (draft.strategies[index].suggested) draft = withValue(draft, `strategies.${index}.suggested`, false);
    }
    if (action.remove !== undefined) {
      const isGone = (_, index) => index === action.remove;
      draft = { ...draft, strategies: without(draft.strategies, isGone, action.solved) };
      if (focus > action.remove) focus = focus > action.remove + 1 ? String(focus - 1) : null;
    }
    if (action.add) {
      draft = { ...draft, strategies: withCard(draft.strategies, action.add) };
      focus = String(draft.strategies.length);
    }
    const isAfresh = action.draft && !action.keepsOptions;
    const carried = isAfresh ? parted(screen.options)[0] : { ...screen.options, focus };
    const options = Object.entries({ ...carried, ...action.options }).filter(
      ([key, value]) => (value ?? null) !== null && !(action.unzoom && key.startsWith("zoom-")),
    );
    // The past shows no option, so a new one is taken to where it is answered.
    const view = action.view ?? (action.add && screen.view === "history" ? "compare" : screen.view);
    return { draft, view, options: Object.fromEntries(options) };
  }

  const isFull = (draft) => draft.strategies.filter((card) => !card.suggested).length >= MAX_STRATEGIES;

  return { MAX_STRATEGIES, valueAt, withValue, parted, applied, isFull };
})();
vaxboard.valueAt = vaxboard.draft.valueAt;
