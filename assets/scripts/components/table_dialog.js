// What was read from a user's table, and what was guessed, before it is taken: see app/views/own_table.py.
(() => {
  const { h } = vaxboard;

  function TypedAnswer({ control: { key, label, value }, act }) {
    const [text, setText] = React.useState(value);
    React.useEffect(() => setText(value), [value]);
    const commit = () => text !== value && act({ options: { [key]: text.trim() || null } });
    return h(
      "label",
      { className: "choice" },
      h("span", null, label),
      h("input", {
        className: "box",
        value: text,
        onChange: ({ target }) => setText(target.value),
        onBlur: commit,
        onKeyDown: (event) => event.key === "Enter" && commit(),
      }),
    );
  }

  // A guess in doubt is only a suggestion, until it is accepted or changed.
  function Guess({ guess, act }) {
    const id = React.useId();
    const accept = () => act({ options: guess.asRoles ?? { [guess.key]: guess.value } });
    const label = guess.value ? "Yes, that is right" : "No, leave them unused";
    return h(
      "div",
      { className: "guess", role: "group", "aria-describedby": guess.doubt ? id : undefined },
      !(guess.asRoles && guess.isTyped) &&
        h(guess.isTyped ? TypedAnswer : vaxboard.controls.choice, { control: guess, act }),
      guess.doubt && h("p", { id, className: "note" }, guess.doubt),
      guess.doubt && !guess.isOpen && h("button", { className: "chip", onClick: accept }, label),
    );
  }

  // State that an action's options change, where null removes one.
  function useOptions() {
    const [options, setOptions] = React.useState({});
    const act = (action) =>
      setOptions((old) =>
        Object.fromEntries(
          Object.entries({ ...old, ...action.options }).filter(([, value]) => value !== null),
        ),
      );
    return [options, act];
  }

  // `onUse` is given the server's reply, which holds the action and what it does.
  vaxboard.TableDialog = function ({ kind, title, uploads, second, onUse, onClose }) {
    const { request } = React.useContext(vaxboard.Editing);
    const dialog = React.useRef();
    const id = React.useId();
    const [answers, answer] = useOptions();
    const [options, actOnChart] = useOptions();
    const [reply, setReply] = React.useState({});
    // A menu keeps its place, and so the focus, once its doubt is settled.
    const doubted = React.useRef(new Set()).current;

    React.useEffect(() => dialog.current.showModal(), []);
    React.useEffect(() => {
      let isWanted = true;
      function show({ refusal, ...found }) {
        if (!isWanted) return;
        for (const { key, doubt, isOpen } of found.guesses ?? [])
          if (doubt || isOpen) doubted.add(key);
        setReply(({ guesses }) => ({ guesses, ...found, refusal, answers, uploads }));
      }
      request("revise", { revise: { key: kind, uploads, answers }, options }, show, (refusal) =>
        show({ refusal }),
      );
      return () => (isWanted = false);
    }, [answers, options, uploads]);

    const { warnings = [], notes = [], tables = [], chart } = reply;
    // The menus above the columns say all that a settled role's own would.
    const guesses = (reply.guesses ?? []).filter(({ asRoles, doubt }) => !asRoles || doubt);
    const remember = vaxboard.useRemembered(kind, tables[0], answers, answer);
    const isReading = reply.answers !== answers || reply.uploads !== uploads;
    const problem = reply.refusal || reply.problem;
    const isFirst = ({ key }) => doubted.has(key);
    const rest = guesses.filter((guess) => !isFirst(guess));
    const routine = rest.filter(({ isRoutine }) => isRoutine);
    const menu = (guess) =>
      h(Guess, {
        key: guess.key,
        guess: isReading ? { ...guess, value: answers[guess.key] ?? guess.value } : guess,
        act: answer,
      });
    const lines = (texts, className) => texts.map((text, key) => h("p", { key, className }, text));
    const open = guesses.find(({ isOpen, doubt }) => isOpen || doubt);
    const close = () => dialog.current.close();
    function use() {
      remember();
      close();
      onUse(reply);
    }

    return h(
      "dialog",
      { ref: dialog, className: "table-dialog", "aria-labelledby": id, onClose },
      h("h2", { id }, title),
      h(
        "div",
        { className: "read", tabIndex: 0, role: "group", "aria-label": "What was read" },
        reply.said && h("p", { role: "status" }, reply.said),
        problem && h("p", { role: "alert", className: "problem" }, problem),
        warnings.length > 0 && h("div", { role: "alert" }, lines(warnings, "problem")),
        tables.map((table, key) => h(vaxboard.TableRoles, { key, table, answers, act: answer })),
        reply.arithmetic && h("p", { className: "arithmetic" }, reply.arithmetic),
        second &&
          h(
            "div",
            { className: "chips" },
            h(vaxboard.FileButton, {
              label: `Choose a file of ${second.noun}`,
              className: "chip",
              limit: second.limit,
              onFile: second.onFile,
            }),
            h("span", { className: "hint" }, uploads[1]?.name),
          ),
        [...guesses.filter(isFirst), ...rest.filter(({ isRoutine }) => !isRoutine)].map(menu),
        chart &&
          h(
            "section",
            { "data-panel": chart.key },
            h("h3", null, chart.title),
            h(vaxboard.Chart, { panel: chart, act: actOnChart, hasCsv: false }),
          ),
        lines(notes, "caption"),
        routine.length > 0 &&
          h(
            "details",
            { className: "more" },
            h("summary", null, "How the text is read"),
            routine.map(menu),
          ),
      ),
      h(
        "div",
        { className: "decision" },
        h(
          "p",
          { role: "status", className: "hint" },
          isReading ? "Reading…" : open && `“${open.label}” needs an answer.`,
        ),
        h("button", { className: "chip", onClick: close }, "Cancel"),
        h(
          "button",
          { className: "primary", disabled: isReading || !reply.action || Boolean(open), onClick: use },
          "Use this table",
        ),
      ),
    );
  };
})();
