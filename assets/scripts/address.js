// The address bar: #view=…&option=…&s=SCENARIO. The scenario comes last, so a cut link is noticed.
vaxboard.address = (() => {
  // Browsers ignore or refuse a flood of history changes.
  const QUIET_MS = 200;
  let waiting = null;
  let timer = null;

  function flush() {
    if (waiting !== null) history.replaceState(history.state, "", waiting);
    waiting = null;
  }

  function rest() {
    timer = waiting === null ? null : setTimeout(rest, QUIET_MS);
    flush();
  }

  return {
    read() {
      waiting = null;
      const fields = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
      const { s, preset, start, view, work: named, ...options } = fields;
      const work = named ?? (history.state?.isKept ? history.state.id : undefined);
      if (start) return { source: { kind: "country", content: start }, view, options };
      const isBare = !location.hash.slice(1) || preset !== undefined;
      const source =
        s === undefined && isBare
          ? { kind: "preset", content: preset ?? "" }
          : { kind: "link", content: s ?? "" };
      return { source, work, view, options };
    },

    of: (view, options, s) => {
      // These belong to an uploaded file, which stays out of links.
      const shared = Object.entries(options).filter(([key]) => !key.startsWith("data-"));
      return `#${new URLSearchParams([["view", view], ...shared, ["s", s]])}`;
    },

    write(fragment) {
      waiting = fragment;
      if (timer === null) rest();
    },

    // Whose screen this is. It is not in the address, since a link must open what it holds.
    mark({ id, status }) {
      const isKept = ["saving", "saved"].includes(status);
      if (history.state?.id !== id || history.state.isKept !== isKept) history.replaceState({ id, isKept }, "");
    },
    // Keep the present screen in the history, for Back to return to.
    checkpoint() {
      flush();
      history.pushState(history.state, "", location.href);
    },
  };
})();
