// Choosing or opening a scenario, the bar above the results, and messages about both.
(() => {
  const { h } = vaxboard;

  vaxboard.WORK_FILES = ".vaxboard,.json,.txt";

  // Files of the server's data folder. `onFile` is given the promise of one.
  vaxboard.Offered = function ({ files = [], onFile }) {
    const { setNotice } = React.useContext(vaxboard.Editing);
    const take = (file) =>
      onFile(vaxboard.files.offered(file)).catch(({ reason = "It could not be read or sent." }) =>
        setNotice({ text: `“${file.name}” could not be opened. ${reason}` }),
      );
    return files.map((file) =>
      h("button", { key: file.key, className: "chip", onClick: () => take(file) }, `Use ${file.name}`),
    );
  };

  vaxboard.FileButton = function ({ label, limit, accept, onFile, onRefusal, className }) {
    const { setNotice } = React.useContext(vaxboard.Editing) ?? {};
    const tell = onRefusal ?? ((text) => setNotice({ text }));
    const input = React.useRef();
    async function read({ target }) {
      const [file] = target.files;
      if (!file) return;
      const refuse = (reason) => tell(`“${file.name}” could not be opened. ${reason}`);
      const size = limit >= 2 ** 20 ? `${limit / 2 ** 20} MB` : `${limit / 1024} kB`;
      if (file.size > limit) refuse(`It is too large; the limit is ${size}.`);
      else
        await onFile(file).catch((error) =>
          refuse(error.reason ?? "It could not be read or sent."),
        );
      // Or choosing the same file again would do nothing.
      target.value = "";
    }
    return h(
      React.Fragment,
      null,
      h("button", { className, onClick: () => input.current.click() }, label),
      h("input", { ref: input, type: "file", accept, hidden: true, onChange: read }),
    );
  };

  vaxboard.ScenarioPicker = function ({ presets, limit }) {
    const { model, draft, view, shown, session } = React.useContext(vaxboard.Editing);
    const openExample = (content) =>
      session.open(vaxboard.opening.source(model, { kind: "preset", content }, {}, view), "The example", { keepsCounts: true });
    // An unlisted example is named only while it is open.
    const offered = presets.filter(({ key, listed }) => listed || key === shown.preset?.key);
    const optionsOf = (heading) =>
      offered
        .filter(({ group }) => group === heading)
        .map(({ key, title }) => h("option", { key, value: key }, title));
    const headings = [...new Set(offered.map(({ group }) => group))].filter(Boolean);
    return h(
      "div",
      { className: "picker" },
      h(vaxboard.WorkBar),
      h("label", { htmlFor: "example" }, "Start from an example"),
      h(
        "div",
        { className: "links" },
        h(vaxboard.FileButton, {
          label: "Open file",
          accept: vaxboard.WORK_FILES,
          onFile: (file) => session.open(vaxboard.opening.file(model, file, limit, view), `“${file.name}”`),
        }),
      ),
      h(
        "select",
        {
          id: "example",
          value: shown.preset?.key ?? "",
          onChange: ({ target }) => openExample(target.value),
        },
        h(
          "option",
          { value: "", disabled: true },
          draft ? "Your own scenario" : "Choose an example",
        ),
        optionsOf(""),
        headings.map((label) => h("optgroup", { key: label, label }, optionsOf(label))),
      ),
    );
  };

  // Bring a control into view, unfolding whatever hides it.
  function reveal(path) {
    const fields = [...document.querySelectorAll("[data-path]")];
    const field = fields.find(({ dataset }) => `${path}.`.startsWith(`${dataset.path}.`));
    for (let part = field; part; part = part.parentElement)
      if (part.tagName === "DETAILS") part.open = true;
    field?.querySelector("input, select, textarea").focus();
  }

  function Messages() {
    const { model, draft, shown, notice, act, session, setNotice } = React.useContext(vaxboard.Editing);
    const { status, canUndo } = React.useContext(vaxboard.Keeping);
    const exports = vaxboard.useExports();
    const banner = (text, label, onClick) =>
      h(
        "div",
        { className: "banner", role: "alert" },
        h("p", null, text),
        label && h("button", { onClick }, label),
      );
    const stale = shown.panels.length ? " The results below are from before this change." : "";
    const [problem] = shown.problems;
    const startAfresh = () => session.open(vaxboard.opening.source(model, { kind: "preset", content: "" }), "The example");
    return h(
      React.Fragment,
      null,
      // News of a change stands only until the next one.
      notice?.draft &&
        notice.draft === draft &&
        h(
          "div",
          { className: "banner news", role: "status" },
          h("p", null, notice.text),
          canUndo && h("button", { onClick: session.undo }, "Undo this"),
        ),
      status === "failed" &&
        banner("This work is not being saved: the browser’s storage is full or refused.", "Save a project file", exports.project),
      notice &&
        !notice.draft &&
        (draft
          ? banner(notice.text, notice.offersProject ? "Save a project file" : "Dismiss", () => {
              if (notice.offersProject) exports.project();
              setNotice(null);
            })
          : banner(notice.text, "Start from an example", startAfresh)),
      shown.failure &&
        banner(`${shown.failure} Your scenario is kept.${stale}`, "Try again", () => act({})),
      problem &&
        banner(problem.message + stale, problem.paths[0] && "Show me", () =>
          reveal(problem.paths[0]),
        ),
    );
  }

  // On a phone the settings lie below the results, so the answer comes along with them.
  function PhoneBar() {
    const { shown } = React.useContext(vaxboard.Editing);
    const [isInSettings, setIsInSettings] = React.useState(false);
    React.useEffect(() => {
      const watcher = new IntersectionObserver((entries) =>
        setIsInSettings(entries.at(-1).isIntersecting && innerWidth <= 760),
      );
      watcher.observe(document.querySelector(".controls"));
      return () => watcher.disconnect();
    }, []);
    const fault = shown.problems[0]?.message ?? shown.failure;
    const verdict = vaxboard.useChecked(shown.panels.find((panel) => panel.headline) ?? {});
    const doubt = verdict.is_doubted ? `${verdict.trust} ` : "";
    const answer = fault ?? (verdict.headline && doubt + verdict.headline);
    const jump = (label, selector) =>
      h("button", { onClick: () => document.querySelector(selector).scrollIntoView() }, label);
    return h(
      "div",
      { className: "jumps" },
      isInSettings && answer && h("p", { className: "compact-result" }, answer),
      h("div", null, jump("Results", ".results"), jump("Settings", ".controls")),
    );
  }

  vaxboard.Toolbar = function ({ views }) {
    const { draft, options } = React.useContext(vaxboard.Editing);
    return h(
      "div",
      { className: "toolbar" },
      h(
        "div",
        { className: "toolbar-row" },
        "present" in options && h("p", { className: "scenario-title" }, draft?.title),
        h(vaxboard.Tabs, { views }),
        h(vaxboard.Sharing),
      ),
      h(Messages),
      h(PhoneBar),
    );
  };

  vaxboard.PresetNote = function () {
    const { shown } = React.useContext(vaxboard.Editing);
    return shown.preset
      ? h("p", { className: "caption provenance" }, `This example: ${shown.preset.note}`)
      : null;
  };
})();
