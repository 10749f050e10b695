// What this browser keeps, in IndexedDB: docs/work.md has the stored form. A piece of work is
// a summary, which the home page lists, a body, and its files.
vaxboard.store = (() => {
  const VERSION = 1;
  const OF_WORK = ["summaries", "bodies", "files"];
  let opening = null;

  const result = (request) =>
    new Promise((resolve, reject) => {
      request.onsuccess = () => resolve(request.result);
      request.onerror = () => reject(request.error);
    });

  async function connect() {
    const request = indexedDB.open("vaxboard", VERSION);
    request.onupgradeneeded = ({ target: { result: database } }) => {
      database.createObjectStore("summaries", { keyPath: "id" });
      database.createObjectStore("bodies", { keyPath: "id" });
      database.createObjectStore("files", { keyPath: ["id", "token"] });
      database.createObjectStore("shelf", { keyPath: "name" });
    };
    const database = await result(request);
    database.onclose = database.onversionchange = () => {
      database.close();
      opening = null;
    };
    return database;
  }

  // All of `work` happens, or none of it.
  async function within(names, mode, work) {
    const database = await (opening ??= connect()).catch((error) => {
      opening = null;
      throw error;
    });
    const transaction = database.transaction(names, mode, { durability: "strict" });
    const ended = new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
    });
    const working = work(...names.map((name) => transaction.objectStore(name))).catch((error) => {
      if (!transaction.error) transaction.abort();
      throw error;
    });
    return (await Promise.all([working, ended]))[0];
  }

  const filesOf = (id) => IDBKeyRange.bound([id], [id, []]);
  const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
  const isState = (state) =>
    isObject(state?.draft) &&
    isObject(state.draft.parameters) &&
    Array.isArray(state.draft.strategies) &&
    isObject(state.options);
  const isVersion = (own) => isState(own) && typeof own.name === "string" && Number.isFinite(own.made);
  const isBody = (body) => isState(body) && Array.isArray(body.versions) && body.versions.every(isVersion);
  const isSummary = (own) =>
    own?.version === VERSION &&
    [own.title, own.headline, own.model, own.view].every((text) => typeof text === "string") &&
    Number.isFinite(own.changed) &&
    isObject(own.options);
  const isFile = (file) => typeof file?.salt === "string" && ArrayBuffer.isView(file.bytes);

  return {
    isBody,

    // The latest first. A damaged one is listed as such, so that it can be deleted.
    async list() {
      const found = await within(["summaries"], "readonly", async (summaries) => {
        const read = (id) => result(summaries.get(id)).catch((error) => ({ id, error }));
        return Promise.all((await result(summaries.getAllKeys())).map(read));
      });
      return found
        .map((own) => (isSummary(own) ? own : { id: own.id, changed: 0, isDamaged: true }))
        .sort((one, other) => other.changed - one.changed);
    },

    // Null if there is none.
    load: (id) =>
      within(OF_WORK, "readonly", async (summaries, bodies, files) => {
        const [summary, body, own] = await Promise.all(
          [summaries.get(id), bodies.get(id), files.getAll(filesOf(id))].map(result),
        );
        if (!summary) return null;
        if (!isSummary(summary) || !isBody(body)) throw { reason: "Its record in this browser is damaged." };
        return { summary, body, files: own.filter(isFile) };
      }),

    revisionOf: (id) =>
      within(["summaries"], "readonly", async (summaries) => (await result(summaries.get(id)))?.revision),

    // Gives the new revision, or null if another tab has saved since `summary.revision` was read.
    // Without a body, only the summary changes, which is no revision.
    save: ({ summary, body, files: used = [] }) =>
      within(OF_WORK, "readwrite", async (summaries, bodies, files) => {
        const { id } = summary;
        const stored = await result(summaries.get(id));
        if (stored ? stored.revision !== summary.revision : !body) return null;
        const revision = summary.revision + (body ? 1 : 0);
        summaries.put({ ...summary, version: VERSION, revision });
        if (!body) return revision;
        bodies.put({ ...body, id });
        const had = (await result(files.getAllKeys(filesOf(id)))).map(([, token]) => token);
        for (const file of used) if (!had.includes(file.token)) files.put({ ...file, id });
        for (const token of had) if (!used.some((file) => file.token === token)) files.delete([id, token]);
        return revision;
      }),

    remove: (id) =>
      within(OF_WORK, "readwrite", async (summaries, bodies, files) => {
        summaries.delete(id);
        bodies.delete(id);
        files.delete(filesOf(id));
      }),

    clear: () =>
      within([...OF_WORK, "shelf"], "readwrite", async (...stores) => stores.forEach((own) => own.clear())),

    // The files on every country.
    shelf: () => within(["shelf"], "readonly", async (shelf) => (await result(shelf.getAll())).filter(isFile)),
    shelve: (files, forgotten) =>
      within(["shelf"], "readwrite", async (shelf) => {
        forgotten.forEach((name) => shelf.delete(name));
        files.forEach((file) => shelf.put(file));
      }),
  };
})();
