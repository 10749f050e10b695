// The steps that can be undone and redone. A step holds the state from before its change.
vaxboard.undo = (() => {
  const MOST_STEPS = 500;
  const moved = (from, to, now) => (from.length ? [from.at(-1), from.slice(0, -1), [...to, now]] : null);
  return {
    NONE: { past: [], future: [], gesture: null },
    // The changes of one gesture, such as a drag, make one step.
    after: ({ past, gesture: last }, before, gesture = null) => ({
      past: gesture !== null && gesture === last ? past : [...past.slice(1 - MOST_STEPS), before],
      future: [],
      gesture,
    }),
    // Each gives the state to show and the steps that are left, or null at the end.
    back(steps, now) {
      const [state, past, future] = moved(steps.past, steps.future, now) ?? [];
      return state ? [state, { past, future, gesture: null }] : null;
    },
    forward(steps, now) {
      const [state, future, past] = moved(steps.future, steps.past, now) ?? [];
      return state ? [state, { past, future, gesture: null }] : null;
    },
  };
})();
