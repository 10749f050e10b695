// Undo and Redo, whether the work is saved, and its named versions.
(() => {
  const { h, Editing } = vaxboard;
  const { useContext, useEffect, useState } = React;
  const MOST_VERSIONS = 50;
  const STATUS = { saving: "Saving…", saved: "Saved", failed: "Not saved" };

  vaxboard.Keeping = React.createContext(null);
  vaxboard.dateOf = (time) => new Date(time).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });

  // Has the session follow the browser's own events. Returns a count of the user's gestures.
  vaxboard.useKeeping = function (session, revisions) {
    const gesture = React.useRef(0);
    useEffect(() => {
      // Until it is left or entered, a box's own Undo is the one that is meant.
      let typedIn = null;
      function onKey(event) {
        const { key, ctrlKey, metaKey, shiftKey, altKey, repeat, target } = event;
        if (!repeat) gesture.current++;
        if (key === "Enter") typedIn = null;
        const letter = (ctrlKey || metaKey) && !altKey && key.toLowerCase();
        if (!["z", "y"].includes(letter) || target === typedIn || target.closest("dialog")) return;
        event.preventDefault();
        revisions.drop();
        session[letter === "z" && !shiftKey ? "undo" : "redo"]();
      }
      const listeners = Object.entries({
        keydown: onKey,
        pointerdown: () => gesture.current++,
        input: ({ target }) => (typedIn = target.matches("textarea, .box") ? target : null),
        focusout: () => (typedIn = null),
        popstate: session.follow,
        focus: ({ target }) => target === window && session.catchUp(),
        pageshow: session.catchUp,
        beforeunload: (event) => session.hasUnsaved() && event.preventDefault(),
      });
      listeners.forEach(([type, listener]) => addEventListener(type, listener, true));
      return () => listeners.forEach(([type, listener]) => removeEventListener(type, listener, true));
    }, []);
    return gesture;
  };

  function SideBySide({ pair }) {
    const { model } = useContext(Editing);
    const [reply, setReply] = useState(null);
    useEffect(() => {
      let isWanted = true;
      setReply(null);
      const drafts = pair.map(({ draft }) => draft);
      vaxboard.post("versions", { model, drafts }).then((found) => isWanted && setReply(found));
      return () => (isWanted = false);
    }, pair.map(({ draft }) => draft));
    if (!reply) return h("p", { role: "status", className: "hint" }, "Comparing…");
    if (!reply.answers) return h("p", { role: "alert", className: "problem" }, vaxboard.faultIn(reply));
    const answer = ({ headline, trust }, key) => h("td", { key }, h("b", null, headline), h("p", { className: "hint" }, trust));
    const row = ([group, label, ...values], key) =>
      h(
        "tr",
        { key },
        h("th", { scope: "row" }, label, h("p", { className: "hint" }, group)),
        values.map((text, side) => h("td", { key: side }, text)),
      );
    return h(
      "table",
      { className: "side-by-side" },
      reply.differences.length === 0 && h("caption", null, "Their inputs are the same."),
      h("thead", null, h("tr", null, h("td"), pair.map(({ name }, key) => h("th", { key, scope: "col" }, name)))),
      h(
        "tbody",
        null,
        h("tr", null, h("th", { scope: "row" }, "Answer"), reply.answers.map(answer)),
        reply.differences.map(row),
      ),
    );
  }

  function Versions({ onClose }) {
    const { draft, options, act, setNotice } = useContext(Editing);
    const { versions } = useContext(vaxboard.Keeping);
    const [chosen, setChosen] = useState([]);
    const dialog = React.useRef();
    useEffect(() => dialog.current.showModal(), []);
    const now = { name: "Now", draft, options: vaxboard.draft.parted(options)[0] };
    const all = [now, ...versions];
    const pair = [all[chosen[0]] ?? versions[0], all[chosen[1]] ?? now];

    function add(event) {
      event.preventDefault();
      const name = new FormData(event.target).get("name").trim() || `Version ${versions.length + 1}`;
      act({ versions: [{ ...now, name, made: Date.now() }, ...versions] });
      setChosen([]);
      event.target.reset();
    }
    async function restore(version) {
      dialog.current.close();
      const cleared = Object.fromEntries(Object.keys(now.options).map((key) => [key, null]));
      try {
        const whole = await vaxboard.opening.completed(version.draft);
        act({ draft: whole, keepsOptions: true, options: { ...cleared, ...version.options } });
        setNotice({ text: `This is now as “${version.name}” was.`, draft: whole });
      } catch ({ reason }) {
        setNotice({ text: `“${version.name}” could not be opened. ${reason}` });
      }
    }
    function remove(version) {
      setChosen([]);
      act({ versions: versions.filter((other) => other !== version) });
    }
    const line = (version, key) =>
      h(
        "li",
        { key, className: "links" },
        h("b", null, version.name),
        h("span", { className: "hint" }, vaxboard.dateOf(version.made)),
        h("button", { "aria-label": `Go back to ${version.name}`, onClick: () => restore(version) }, "Go back to it"),
        h("button", { "aria-label": `Delete ${version.name}`, onClick: () => remove(version) }, "Delete"),
      );
    const menu = (label, side) =>
      h(
        "label",
        { key: side, className: "choice" },
        h("span", null, label),
        h(
          "select",
          {
            value: all.indexOf(pair[side]),
            onChange: ({ target }) => setChosen(pair.map((own) => all.indexOf(own)).with(side, Number(target.value))),
          },
          all.map(({ name }, key) => h("option", { key, value: key }, name)),
        ),
      );
    const isFull = versions.length >= MOST_VERSIONS;
    return h(
      "dialog",
      { ref: dialog, className: "table-dialog versions", "aria-label": "Versions", onClose },
      h("h2", null, "Versions"),
      h(
        "div",
        { className: "read", tabIndex: 0, role: "group", "aria-label": "Versions of this work" },
        h(
          "form",
          { className: "options", onSubmit: add },
          h("input", { className: "box", name: "name", maxLength: 80, autoComplete: "off", placeholder: "Name this version", "aria-label": "Name this version" }),
          h("button", { className: "primary", disabled: isFull }, "Keep this version"),
          isFull && h("span", { className: "hint" }, `There is room for ${MOST_VERSIONS} versions. Delete one first.`),
        ),
        h("ul", null, versions.map(line)),
        versions.length > 0 && h("div", { className: "options" }, ["First version", "Second version"].map(menu)),
        versions.length > 0 && h(SideBySide, { pair }),
      ),
      h("div", { className: "decision" }, h("button", { className: "chip", onClick: () => dialog.current.close() }, "Close")),
    );
  }

  vaxboard.WorkBar = function () {
    const { draft, session, revisions } = useContext(Editing);
    const { status, canUndo, canRedo } = useContext(vaxboard.Keeping);
    const [isOpen, setOpen] = useState(false);
    const step = (label, keys, isPossible, go) =>
      h(
        "button",
        {
          title: keys,
          disabled: !isPossible,
          onClick() {
            revisions.drop();
            go();
          },
        },
        label,
      );
    const bar = h(
      "div",
      { className: "work-bar links" },
      step("Undo", "Ctrl+Z", canUndo, session.undo),
      step("Redo", "Ctrl+Y", canRedo, session.redo),
      h("button", { disabled: !draft, onClick: () => setOpen(true) }, "Versions"),
      h("span", { className: "saved", "data-saving": status, title: "Work is kept in this browser only." }, STATUS[status]),
    );
    return h(React.Fragment, null, bar, isOpen && h(Versions, { onClose: () => setOpen(false) }));
  };
})();
