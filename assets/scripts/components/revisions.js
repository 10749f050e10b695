// Lists and tables that change many fields at once. The server works out the change and says what it did.
(() => {
  const { h } = vaxboard;

  function useRevision(key, { onRefusal, isBrief } = {}) {
    const { draft, shown, revisions, act } = React.useContext(vaxboard.Editing);
    const { canRedo } = React.useContext(vaxboard.Keeping);
    const [outcome, setOutcome] = React.useState({});
    const latest = React.useRef();
    latest.current = draft;
    function apply(reply) {
      setOutcome({ ...reply, draft: reply.action?.draft ?? latest.current });
      if (reply.refusal) onRefusal?.();
      if (reply.action) act(reply.action);
    }
    const revise = (choice = "") => revisions.add({ key, choice }, apply);
    // What was said stands until its change is undone, or another example is opened.
    // What is said under a list passes sooner, with the next change. So does what was said of a
    // table that is no longer there.
    React.useEffect(() => {
      if (canRedo) setOutcome({});
    }, [canRedo]);
    const state = (draft && shown.states?.[key]) ?? {};
    const isGone = outcome.said && !state.reset;
    const isOutdated = (isBrief || isGone) && outcome.draft !== draft;
    const isCurrent = outcome.said && !shown.preset && !isOutdated;
    const report = [
      outcome.refusal &&
        !isOutdated &&
        h("p", { key: "refusal", role: "alert", className: "problem" }, outcome.refusal),
      isCurrent &&
        h("p", { key: "said", role: "status", className: "doubt" }, outcome.said),
      state.reset &&
        h(
          "div",
          { key: "reset", className: "links" },
          h("button", { onClick: () => revise() }, state.reset),
        ),
    ];
    return { state, revise, apply, report };
  }

  function Picker({ picker: { key, label, options } }) {
    const id = React.useId();
    // Typing in a closed list passes through other entries, and none of those should be taken.
    const [passing, setPassing] = React.useState(null);
    const { state, revise, report } = useRevision(key, {
      onRefusal: () => setPassing(null),
      isBrief: true,
    });
    const timer = React.useRef();
    React.useEffect(() => setPassing(null), [state.value]);
    function choose({ target: { value } }) {
      setPassing(value);
      clearTimeout(timer.current);
      timer.current = setTimeout(() => value !== state.value && revise(value), 500);
    }
    return h(
      "div",
      { className: "revision", "data-revision": key },
      h("label", { htmlFor: id }, label),
      h(
        "select",
        { id, value: passing ?? state.value ?? "", onChange: choose },
        h("option", { value: "", disabled: true }, "Your own"),
        options.map(([value, text]) => h("option", { key: value, value }, text)),
      ),
      report,
      state.text &&
        h("details", { className: "more" }, h("summary", null, "Sources"), h("p", { className: "hint" }, state.text)),
    );
  }

  // Rows that lack only their last figure. A pasted column fills them downwards.
  function RowsToFill({ rows, columns, onText }) {
    const [figures, setFigures] = React.useState([]);
    function fill(from, values) {
      const next = rows.map((_, index) => values[index - from] ?? figures[index] ?? "");
      const lines = [columns, ...rows.map((row, index) => [...row, next[index]])];
      setFigures(next);
      onText(next.some(Boolean) ? lines.map((line) => line.join("\t")).join("\n") : "");
    }
    function paste(event, index) {
      const pasted = event.clipboardData.getData("text").trimEnd();
      const lines = pasted.split(/\r?\n/);
      if (lines.length < 2) return;
      event.preventDefault();
      // With names, or more lines than rows, the order cannot be trusted.
      if (/\t|\p{L}{4}/u.test(pasted) || index + lines.length > rows.length) onText(pasted);
      else fill(index, lines);
    }
    const row = ([name, size], index) =>
      h(
        "tr",
        { key: name },
        h("th", { scope: "row" }, name),
        h("td", null, size.toLocaleString("en")),
        h(
          "td",
          null,
          h("input", {
            className: "box",
            inputMode: "decimal",
            "aria-label": `${columns.at(-1)}, ${name}`,
            value: figures[index] ?? "",
            onChange: ({ target }) => fill(index, [target.value]),
            onPaste: (event) => paste(event, index),
          }),
        ),
      );
    const heading = h("tr", null, columns.map((text) => h("th", { key: text, scope: "col" }, text)));
    return h(
      "div",
      { className: "rows-to-fill" },
      h("table", null, h("thead", null, heading), h("tbody", null, rows.map(row))),
    );
  }

  function OwnTable({ table: { key, label, help, example, second, columns }, limit }) {
    const { shown } = React.useContext(vaxboard.Editing);
    const { state, apply, report } = useRevision(key);
    const [text, setText] = React.useState("");
    const [uploads, setUploads] = React.useState(null);
    const [isSending, setIsSending] = React.useState(false);
    const [isOpen, setIsOpen] = React.useState(false);
    async function send(file, earlier = []) {
      setIsSending(true);
      try {
        setUploads([...earlier, await vaxboard.files.send(await file)]);
      } catch (error) {
        setUploads(null);
        apply({ refusal: `The table could not be sent. ${error.reason ?? "Try again."}` });
      }
      setIsSending(false);
    }
    return h(
      "details",
      {
        className: "own-table",
        "data-revision": key,
        onToggle: ({ currentTarget }) => setIsOpen(currentTarget.open),
      },
      h("summary", null, label, h("span", { className: "hint" }, state.text)),
      h("p", { className: "hint" }, `Paste a table, or choose a CSV or XLSX file. ${help}`),
      isOpen &&
        state.rows?.length > 0 &&
        h(RowsToFill, { key: state.rows[0].join(), rows: state.rows, columns, onText: setText }),
      h("textarea", {
        rows: 5,
        wrap: "off",
        value: text,
        placeholder: example,
        "aria-label": label,
        onChange: ({ target }) => setText(target.value),
      }),
      h(
        "div",
        { className: "chips" },
        h(
          "button",
          { className: "chip", disabled: !text.trim(), onClick: () => send(new Blob([text])) },
          "Read this table",
        ),
        h(vaxboard.FileButton, { label: "Choose a file", className: "chip", limit, onFile: (file) => send(file) }),
        h(vaxboard.Offered, { files: shown.offered?.[key], onFile: send }),
        h("span", { role: "status", className: "hint" }, isSending && "Sending…"),
      ),
      report,
      uploads &&
        h(vaxboard.TableDialog, {
          key: uploads[0].token,
          kind: key,
          title: label,
          uploads,
          second: second && { noun: second, limit, onFile: (file) => send(file, uploads.slice(0, 1)) },
          onUse: apply,
          onClose: () => setUploads(null),
        }),
    );
  }

  vaxboard.Pickers = ({ pickers }) =>
    h(
      "div",
      { className: "revisions" },
      pickers.map((picker) => h(Picker, { key: picker.key, picker })),
    );

  vaxboard.OwnTables = ({ tables, limit }) =>
    tables.map((table) => h(OwnTable, { key: table.key, table, limit }));
})();
