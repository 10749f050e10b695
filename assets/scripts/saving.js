// Pieces of work, and saving each soon after it changes. It needs no page.
vaxboard.saving = (() => {
  // The first change is saved at once, and a drag's later ones at this pace.
  const QUIET_MS = 300;

  // `status` is "untouched", "saving", "saved" or "failed".
  const begun = (own = {}) => ({
    id: vaxboard.randomId(),
    revision: 0,
    versions: [],
    headline: "",
    link: "",
    status: "untouched",
    ...own,
  });

  function recordOf(work) {
    const { id, revision, changed, headline, link, versions } = work;
    const { draft, view, options } = work.screen;
    const [held, shown] = vaxboard.draft.parted(options);
    const about = { title: String(draft.title ?? ""), model: draft.model, headline, link };
    const body = { draft, options: held, versions };
    return {
      summary: { id, revision, changed, view, options: shown, ...about },
      body,
      files: vaxboard.files.among(vaxboard.files.tokensOf(body)),
    };
  }

  function restored({ summary, body, files }) {
    vaxboard.files.hold(files);
    const { id, revision, changed, headline, link, view } = summary;
    const screen = { draft: body.draft, view, options: { ...summary.options, ...body.options } };
    return begun({ id, revision, changed, headline, link, versions: body.versions, screen, status: "saved" });
  }

  // `onChange` is told of each change of status, and of work that had to become a copy.
  function saver(onChange) {
    const due = new Map();
    let running = null;

    async function save(work, isEdited) {
      const { summary, ...content } = recordOf(work);
      let revision = await vaxboard.store.save({ summary, ...(isEdited && content) });
      if (revision === null && isEdited) {
        const copy = { id: vaxboard.randomId(), revision: 0 };
        revision = await vaxboard.store.save({ summary: { ...summary, ...copy }, ...content });
        onChange(Object.assign(work, copy), { isCopy: true });
      }
      work.revision = revision ?? work.revision;
    }

    async function run() {
      while (due.size) {
        const batch = [...due];
        due.clear();
        for (const [work, isEdited] of batch) {
          const status = await save(work, isEdited).then(() => "saved", () => "failed");
          if (isEdited && (status === "failed" || !due.get(work))) onChange(Object.assign(work, { status }), {});
        }
        await new Promise((resolve) => setTimeout(resolve, QUIET_MS));
      }
      running = null;
    }

    // Looking at work, as against editing it, does not make it worth keeping.
    return function keep(work, isEdited) {
      if (!isEdited && work.status === "untouched") return running;
      if (isEdited) work.changed = Date.now();
      if (isEdited && !["saving", "failed"].includes(work.status))
        onChange(Object.assign(work, { status: "saving" }), {});
      due.set(work, isEdited || work.status === "failed" || due.get(work));
      // After the request for results has left.
      return (running ??= new Promise((resolve) => setTimeout(resolve)).then(run));
    };
  }

  return { begun, recordOf, restored, saver };
})();
