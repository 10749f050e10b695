// Finding what to open. Each gives a piece of work with its screen, or throws the `reason` why not.
vaxboard.opening = (() => {
  const asked = (model, source, view) =>
    vaxboard.post("open", { model, source, view, ...(source.kind === "country" && vaxboard.shelf.asked()) });

  // An example may have a view of its own, but what `place` says comes first.
  async function source(model, from, place = {}, usualView = "compare") {
    await vaxboard.shelf.load();
    const reply = await asked(model, from, place.view ?? usualView);
    if (!reply.draft) throw { reason: vaxboard.faultIn(reply) };
    const { draft, link, opensOn, said, news } = reply;
    const view = (place.view ? null : opensOn?.view) ?? reply.view;
    const options = { ...(opensOn?.view === view && opensOn.options), ...place.options };
    const isOwn = ["file", "country"].includes(from.kind);
    return { work: vaxboard.saving.begun({ link, screen: { draft, view, options } }), said, news, isOwn };
  }

  // With the fields that an older release lacked. A value that was being corrected stays as typed.
  async function completed(draft) {
    const reply = await asked(draft.model, { kind: "draft", content: draft }, "compare");
    if (reply.draft || reply.problems?.every(({ paths }) => paths.length)) return reply.draft ?? draft;
    throw { reason: vaxboard.faultIn(reply) };
  }

  async function kept(id) {
    const record = await vaxboard.store.load(id);
    if (!record) throw { reason: "This browser no longer has it." };
    const work = vaxboard.saving.restored(record);
    work.screen.draft = await completed(work.screen.draft);
    return { work };
  }

  // A link has no files, but this browser may have those of the work that it was copied from.
  async function withOwnFiles(found) {
    const { work } = found;
    const twin = (await vaxboard.store.list()).find(({ link }) => link === work.link);
    const { body, files } = (twin && (await vaxboard.store.load(twin.id))) ?? {};
    vaxboard.files.hold(files ?? []);
    Object.assign(work.screen.options, body?.options);
    return found;
  }

  async function file(model, blob, limit, usualView) {
    const { project } = vaxboard;
    if (!(await project.isProject(blob))) {
      if (blob.size > limit) throw { reason: `It is too large; the limit is ${limit / 2 ** 20} MB.` };
      const content = project.toBase64(new Uint8Array(await blob.arrayBuffer()));
      return source(model, { kind: "file", content }, {}, usualView);
    }
    const { draft, view, options, versions, files } = await project.read(blob);
    const content = project.toBase64(new TextEncoder().encode(JSON.stringify(draft)));
    const found = await source(model, { kind: "file", content }, { view, options });
    vaxboard.files.hold(files);
    found.work.versions = versions;
    return found;
  }

  // What the address bar stands for. Work that cannot be had from the browser opens as its link.
  async function address(model) {
    const { source: from, work: id, ...place } = vaxboard.address.read();
    try {
      if (id) {
        const found = await kept(id);
        const [held] = vaxboard.draft.parted(found.work.screen.options);
        if (place.view) Object.assign(found.work.screen, { view: place.view, options: { ...place.options, ...held } });
        return found;
      }
    } catch (error) {
      if (!from.content) throw error;
    }
    const found = await source(model, from, place);
    return from.kind === "link" ? withOwnFiles(found).catch(() => found) : found;
  }

  // On its own family's page.
  async function goTo({ work, isOwn }, how = "assign") {
    const { draft, view, options } = work.screen;
    let own = work.status === "saved";
    if (isOwn) {
      const record = vaxboard.saving.recordOf({ ...work, changed: Date.now() });
      own = await vaxboard.store.save(record).catch(() => false);
    }
    const place = vaxboard.address.of(view, { ...options, ...(own && { work: work.id }) }, work.link);
    location[how](vaxboard.route(draft.model) + place);
  }

  return { source, completed, kept, file, address, goTo };
})();
