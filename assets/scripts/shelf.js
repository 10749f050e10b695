// The files on every country that this browser remembers. If it cannot, they last as the page does.
vaxboard.shelf = (() => {
  const MOST = 8;
  const listeners = new Set();
  let files = [];
  let loading = null;

  function show(next) {
    files = next;
    vaxboard.files.hold(files);
    listeners.forEach((listener) => listener());
  }

  function change(added, forgotten) {
    const names = [...forgotten, ...added.map(({ name }) => name)];
    const all = [...added, ...files.filter(({ name }) => !names.includes(name))];
    const gone = [...forgotten, ...all.slice(MOST).map(({ name }) => name)];
    show(all.slice(0, MOST));
    return vaxboard.store.shelve(added, gone).catch(() => {});
  }

  return {
    load: () => (loading ??= vaxboard.store.shelf().then(show, () => {})),
    files: () => files,
    // As a request gives them, with the roles that were chosen for their columns.
    asked: () => ({
      uploads: files.map(({ name, token }) => ({ name, token })),
      answers: Object.assign({}, ...files.map(({ answers }) => answers)),
    }),
    // `found` is what the server said of each.
    remember: (found, inPlaceOf = []) =>
      change(
        found.map((about) => ({ ...vaxboard.files.among([about.token])[0], ...about })),
        found.length ? inPlaceOf : [],
      ),
    forget: (name) => change([], [name]),
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
})();
