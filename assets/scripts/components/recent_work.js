// On the home page: the work that this browser holds.
vaxboard.RecentWork = function ({ titles, limit }) {
  const { h, store } = vaxboard;
  const FIRST_FEW = 4;
  const [works, setWorks] = React.useState([]);
  const [problem, setProblem] = React.useState("");
  const [isWhole, setWhole] = React.useState(false);
  const [renaming, setRenaming] = React.useState(null);
  const refresh = () =>
    store.list().then(setWorks, () => setProblem("This browser does not let Vaxboard save work. Export a project file to keep yours."));
  React.useEffect(() => {
    const types = ["focus", "pageshow"];
    refresh();
    types.forEach((type) => addEventListener(type, refresh));
    return () => types.forEach((type) => removeEventListener(type, refresh));
  }, []);

  const attempt = (work) =>
    work
      .then(() => setProblem(""), (error) => setProblem(`That could not be done. ${error?.reason ?? "This browser’s storage is full or refused."}`))
      .then(refresh);
  const titleOf = (work) => (work.isDamaged ? "Damaged work" : work.title || titles[work.model]);

  async function retitle({ id }, title, copy = {}) {
    const { summary, body, files } = await store.load(id);
    const draft = { ...body.draft, title };
    await store.save({ summary: { ...summary, title, link: "", ...copy }, body: { ...body, draft }, files });
  }
  const duplicate = (work) =>
    retitle(work, `Copy of ${titleOf(work)}`.slice(0, 120), { id: vaxboard.randomId(), revision: 0, changed: Date.now() });
  const remove = (work) => confirm(`Delete “${titleOf(work)}”, with its versions and files?`) && attempt(store.remove(work.id));
  const clear = () => confirm("Delete all work and files that Vaxboard keeps in this browser?") && attempt(store.clear().then(vaxboard.forgetMappings));

  function nameBox(work) {
    function finish({ target }) {
      setRenaming(null);
      if (target.value.trim() && target.value !== titleOf(work)) attempt(retitle(work, target.value.trim()));
    }
    function onKeyDown({ key, target }) {
      if (key === "Escape") target.value = "";
      if (["Enter", "Escape"].includes(key)) target.blur();
    }
    const onFocus = ({ target }) => target.select();
    return h("input", { className: "box", "aria-label": "Title", defaultValue: titleOf(work), maxLength: 120, autoFocus: true, onFocus, onBlur: finish, onKeyDown });
  }

  function line(work) {
    const title = titleOf(work);
    const button = (text, label, onClick) => h("button", { "aria-label": label, onClick }, text);
    const href = vaxboard.route(`${encodeURIComponent(work.model)}#${new URLSearchParams({ work: work.id })}`);
    return h(
      "li",
      { key: work.id },
      work.isDamaged ? h("b", null, title) : renaming === work.id ? nameBox(work) : h("a", { href }, title),
      h("p", null, work.isDamaged ? "This record cannot be read." : work.headline),
      h(
        "div",
        { className: "links" },
        !work.isDamaged && h("span", { className: "hint" }, vaxboard.dateOf(work.changed)),
        !work.isDamaged && button("Rename", `Rename ${title}`, () => setRenaming(work.id)),
        !work.isDamaged && button("Copy", `Copy ${title}`, () => attempt(duplicate(work))),
        button("Delete", `Delete ${title}`, () => remove(work)),
      ),
    );
  }

  const onFile = async (file) => vaxboard.opening.goTo(await vaxboard.opening.file(Object.keys(titles)[0], file, limit));
  return h(
    "section",
    { className: "recent-work", "aria-label": "Your work" },
    h(
      "div",
      { className: "links" },
      works.length > 0 && h("h2", null, "Your work"),
      h(vaxboard.FileButton, { label: "Open file", accept: vaxboard.WORK_FILES, onFile, onRefusal: setProblem }),
      works.length > FIRST_FEW && h("button", { onClick: () => setWhole(!isWhole) }, isWhole ? "Show fewer" : `Show all ${works.length}`),
      works.length > 0 && h("button", { onClick: clear }, "Clear this browser"),
    ),
    problem && h("p", { role: "alert", className: "problem" }, problem),
    works.length > 0 && h("ul", null, (isWhole ? works : works.slice(0, FIRST_FEW)).map(line)),
  );
};
