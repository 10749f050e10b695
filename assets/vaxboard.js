// What the other scripts share, and where Dash finds our components. It loads a folder's own files
// in alphabetical order, and then its subfolders.
window.vaxboard = {
  h: React.createElement,
  // Two contexts, so that a slider's move does not render the results again.
  Editing: React.createContext(null),
  Showing: React.createContext(null),

  // Whether a Dash callback is at work on one of this component's props.
  useLoading: (name) =>
    dash_component_api
      .useDashContext()
      .useLoading({ filterFunc: ({ property }) => property === name }),



  route: (path) => document.body.dataset.home + path,

  // crypto.randomUUID is missing on a workshop's plain HTTP.
  randomId: () => [...crypto.getRandomValues(new Uint32Array(4))].map((part) => part.toString(36)).join(""),

  saveFile(name, content) {
    const href = URL.createObjectURL(new Blob([content]));
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  },

  Anchor({ id, children }) {
    React.useEffect(() => {
      if (location.hash === `#${id}`) document.getElementById(id).scrollIntoView();
    }, []);
    return vaxboard.h("h2", { id }, children);
  },

  // A strategy's line or marker, for legends, tables and cards.
  Swatch({ colour, dash, symbol }) {
    const { h } = vaxboard;
    const shapes = {
      square: "M8 2h8v8h-8z",
      diamond: "M12 0l6 6-6 6-6-6z",
      "triangle-up": "M12 1l6 10h-12z",
      "triangle-down": "M12 11l6-10h-12z",
      x: "M8 2l8 8M16 2l-8 8",
    };
    const hollow = symbol === "x" || symbol === "circle-open";
    const mark =
      dash === undefined
        ? {
            d: shapes[symbol] ?? "M7.5 6a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0",
            fill: hollow ? "none" : colour,
            stroke: hollow ? colour : "none",
            strokeWidth: 2,
          }
        : { d: "M0 6h24", stroke: colour, strokeWidth: 3, strokeDasharray: dash };
    return h(
      "svg",
      { className: "swatch", viewBox: "0 0 24 12", "aria-hidden": true },
      h("path", mark),
    );
  },
};
