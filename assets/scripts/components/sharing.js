// Taking the work elsewhere: the Export menu, and presentation mode.
(() => {
  const { h, address } = vaxboard;
  const THIS_COMPUTER = /^(localhost|127\..*|0\.0\.0\.0|\[::1?\])$/;
  const COPIED_MS = 2000;
  // Mail and chat cut longer ones, and some browsers refuse them.
  const LONGEST_LINK = 32000;
  const LONGEST_CODE = 2953; // Bytes in the largest QR code.
  const FILES = {
    report: "Report",
    word: "Report as Word",
    workbook: "Workbook",
    table: "Table as CSV",
    series: "Series as CSV",
  };
  const PATIENCE_MS = 1500;

  // What holds the work itself. The server only checks it, so these work while it is down.
  vaxboard.useExports = function () {
    const { model, shown, session, setNotice } = React.useContext(vaxboard.Editing);
    const { project, files } = vaxboard;
    const name = (ending) => `${shown.fileStem ?? `vaxboard-${model}`}${ending}`;

    async function latest() {
      const { screen, versions } = session.work();
      const question = { model, source: { kind: "draft", content: screen.draft } };
      const reply = await vaxboard.post("open", question, PATIENCE_MS);
      if (reply.problems) throw { reason: reply.problems[0].message };
      const { draft = screen.draft, link = await project.link(screen.draft) } = reply;
      const place = location.href.split("#")[0] + address.of(screen.view, screen.options, link);
      return { ...screen, draft, versions, place };
    }
    const withLatest = (use) => () =>
      latest()
        .then(use)
        .catch(({ reason = "" }) => setNotice({ text: `That could not be done. ${reason}` }));
    function sayWhatIsLeftOut(work, text) {
      if (files.tokensOf(work).length || work.versions.length) setNotice({ text, offersProject: true });
    }

    return {
      project: withLatest(async (work) =>
        vaxboard.saveFile(name(".vaxboard"), await project.write({ ...work, files: files.among(files.tokensOf(work)) })),
      ),
      scenario: withLatest((work) => {
        vaxboard.saveFile(name("-scenario.json"), project.scenarioFile(work.draft));
        sayWhatIsLeftOut(work, "A scenario file leaves out boundaries, name matches, case counts and versions.");
      }),
      link: (longest, tooLong, use) =>
        withLatest(async (work) => {
          if (work.place.length > longest) return setNotice({ text: tooLong, offersProject: true });
          sayWhatIsLeftOut(work, "A link leaves out boundaries, name matches, case counts and versions.");
          await use(work.place);
        }),
    };
  };

  function QrCode({ picture, onClose }) {
    const dialog = React.useRef();
    React.useEffect(() => dialog.current.showModal(), []);
    const advice = THIS_COMPUTER.test(location.hostname)
      ? "This address works on this computer only. For the room, serve with --host 0.0.0.0 and open the page by this computer's network address."
      : "Scan it to open this scenario and view.";
    return h(
      "dialog",
      { ref: dialog, className: "qr", "aria-label": "QR code", onClose },
      h("img", { src: picture, alt: "A QR code of this page's link" }),
      h("p", null, advice),
      h("button", { className: "primary", onClick: () => dialog.current.close() }, "Close"),
    );
  }

  vaxboard.Sharing = function () {
    const { draft, options, act, request, setNotice } = React.useContext(vaxboard.Editing);
    const [picture, setPicture] = React.useState(null);
    const [isCopied, setCopied] = React.useState(false);
    const isPresenting = "present" in options;
    const toggle = () => act({ options: { present: isPresenting ? null : "first" } });
    const exports = vaxboard.useExports();
    const showCode = exports.link(LONGEST_CODE, "This link is too long for a QR code. A file holds everything.", (qr) =>
      request("qr", { qr }, (reply) => setPicture(reply.picture)),
    );
    const copyLink = exports.link(LONGEST_LINK, "This scenario is too large for a link. A file holds everything.", async (link) => {
      try {
        await navigator.clipboard.writeText(link);
        setCopied(true);
        setTimeout(() => setCopied(false), COPIED_MS);
      } catch {
        setNotice({
          text: "This browser does not allow copying here. The link is in the address bar.",
        });
      }
    });
    const button = (label, onClick) => h("button", { key: label, disabled: !draft, onClick }, label);
    return h(
      "div",
      { className: "sharing" },
      button(isPresenting ? "Stop presenting" : "Present", toggle),
      h(
        vaxboard.Dropdown,
        { label: isCopied ? "Link copied" : "Export", disabled: !draft, "aria-live": "polite" },
        Object.entries(FILES).map(([download, label]) => button(label, () => act({ download }))),
        h("hr"),
        button("Project file", exports.project),
        h("p", { className: "hint" }, "All of this work, with the files that you gave it."),
        h("hr"),
        button("Scenario file", exports.scenario),
        button("Copy link", copyLink),
        button("QR code", showCode),
        h("p", { className: "hint" }, "These three leave out your files and versions."),
      ),
      picture && h(QrCode, { picture, onClose: () => setPicture(null) }),
    );
  };
})();
