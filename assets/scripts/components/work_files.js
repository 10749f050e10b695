// WHO's files, chosen or dropped anywhere on the page, and those that are held for the next country.
(() => {
  const { h, controls, shelf } = vaxboard;
  const PORTAL = "https://immunizationdata.who.int/global";
  const SOURCES = [
    ["Measles vaccination coverage", "wiise-detail-page/measles-vaccination-coverage", "Choose all countries and years, then download."],
    ["Measles reported cases and incidence", "wiise-detail-page/measles-reported-cases-and-incidence", "Likewise. Rubella and pertussis have pages of their own."],
    ["Summary of Measles-Rubella Supplementary Immunization Activities", "", "The list of campaigns is under All data, among the additional datasets."],
  ];

  const WhereFrom = () =>
    h(
      "ul",
      { className: "world-files" },
      SOURCES.map(([name, page, how]) =>
        h("li", { key: name }, h("a", { href: `${PORTAL}/${page}`, target: "_blank", rel: "noreferrer" }, name), h("span", { className: "hint" }, how)),
      ),
    );

  controls.filesdrop = function FilesDrop({ control: { label, limit, most }, act }) {
    const { notice, draft, shown, setNotice } = React.useContext(vaxboard.Editing);
    const remembered = React.useSyncExternalStore(shelf.subscribe, shelf.files);
    const offered = shown.offered?.world ?? [];
    const [isReading, setIsReading] = React.useState(false);
    const [last, setLast] = React.useState(null);
    const [isShowing, setIsShowing] = React.useState(false);
    const input = React.useRef();
    const replaced = React.useRef([]);
    React.useEffect(() => setIsReading(false), [notice, draft]);

    async function take(files, inPlaceOf) {
      if (!files.length) return;
      const large = files.find((file) => file.size > limit);
      if (large)
        return setNotice({ text: `“${large.name}” is too large; the limit is ${limit / 2 ** 20} MB.` });
      if (files.length > most) return setNotice({ text: `Give at most ${most} files at a time.` });
      setIsReading(true);
      try {
        const uploads = await Promise.all(files.map(vaxboard.files.send));
        setLast(uploads);
        function onDoubt() {
          setIsReading(false);
          setIsShowing(true);
        }
        act({ revise: { key: "files", uploads }, inPlaceOf, onDoubt });
      } catch (error) {
        setNotice({ text: `The files could not be read or sent. ${error.reason ?? ""}` });
      }
    }
    React.useEffect(() => {
      const allow = (event) => event.dataTransfer.types.includes("Files") && event.preventDefault();
      function drop(event) {
        allow(event);
        take([...event.dataTransfer.files]);
      }
      shelf.load();
      addEventListener("dragover", allow);
      addEventListener("drop", drop);
      return () => {
        removeEventListener("dragover", allow);
        removeEventListener("drop", drop);
      };
    }, []);

    function onChange({ target }) {
      take([...target.files], replaced.current);
      target.value = "";
    }
    function choose(inPlaceOf) {
      replaced.current = inPlaceOf;
      input.current.click();
    }
    const button = (text, marks, onClick) => h("button", { ...marks, onClick, disabled: isReading }, text);
    const held = ({ name, holds, until, token }, key) =>
      h(
        "li",
        { key, className: "links" },
        h("b", null, name),
        h("span", { className: "hint" }, token ? `Remembered: ${holds}, to ${until}.` : `On this server: ${holds}, to ${until}.`),
        token && button("Replace", { "aria-label": `Replace ${name}` }, () => choose([name])),
        token && button("Forget", { "aria-label": `Forget ${name}` }, () => shelf.forget(name)),
      );
    function onUse({ action, said, remember }) {
      act(action);
      shelf.remember(remember);
      setNotice({ text: said, draft: action.draft });
    }
    const all = [...remembered, ...offered];
    return h(
      React.Fragment,
      null,
      h("span", { role: "status" }, isReading && "Reading…"),
      all.length > 0 &&
        !draft.read_from?.length &&
        button("Use these files", { className: "chip" }, () => act({ revise: { key: "files" } })),
      last && button("See how they were read", { className: "chip" }, () => setIsShowing(true)),
      isShowing &&
        h(vaxboard.TableDialog, { kind: "files", title: "The past", uploads: last, onUse, onClose: () => setIsShowing(false) }),
      button(label, { className: "primary" }, () => choose([])),
      h("input", { ref: input, type: "file", multiple: true, hidden: true, onChange }),
      all.length > 0 && h("ul", { className: "world-files" }, all.map(held)),
      h(
        "details",
        { className: "more whole-row", open: !all.length && !draft.read_from?.length },
        h("summary", null, "Where they are on WHO’s site"),
        h(WhereFrom),
      ),
    );
  };
})();
