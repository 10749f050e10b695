// A map of places beside their ranked table: see app/figures/place_map.py.
(() => {
  const { h, controls, bodies, Editing, valueAt } = vaxboard;
  const { useContext, useEffect, useState, useMemo } = React;
  const [TOKEN, SETTLED] = ["data-boundaries", "data-settled"];


  // It is never switched off, since moving it is how a campaign comes to go by share.
  controls.reach = function Reach({ control: { key, spec, names_path, options }, act }) {
    const { draft, shown } = useContext(Editing);
    return h(vaxboard.Labelled, {
      path: key,
      spec: { ...spec, nullMeans: "" },
      value: valueAt(draft, key) ?? null,
      problem: vaxboard.problemAt(shown.problems, key),
      act: (action) => act({ ...action, set: { ...action.set, [names_path]: null }, options }),
    });
  };

  function useOutlines({ key, ground }) {
    const { request, options } = useContext(Editing);
    const [held, setHeld] = useState({});
    useEffect(() => {
      if (!ground) return;
      request("show", { options: { ...options, "data-outlines": ground } }, ({ panels }) =>
        setHeld(panels.find((panel) => panel.key === key) ?? {}),
      );
    }, [ground]);
    return ground && held.ground === ground ? held.outlines : null;
  }

  const Area = React.memo(({ place, path, colour, title }) =>
    h("path", { d: path, fill: colour, "data-place": place }, h("title", null, title)),
  );

  // The browser pans by scrolling. Zooming keeps the middle of what is in view.
  function Frame({ children }) {
    const MOST = 8;
    const [zoom, setZoom] = useState(1);
    const frame = React.useRef();
    const middle = React.useRef([0.5, 0.5]);
    React.useLayoutEffect(() => {
      const { scrollWidth, scrollHeight, clientWidth, clientHeight } = frame.current;
      const [x, y] = middle.current;
      frame.current.scrollTo(x * scrollWidth - clientWidth / 2, y * scrollHeight - clientHeight / 2);
    }, [zoom]);
    function button(text, label, next) {
      function onClick() {
        const box = frame.current;
        middle.current = [
          (box.scrollLeft + box.clientWidth / 2) / box.scrollWidth,
          (box.scrollTop + box.clientHeight / 2) / box.scrollHeight,
        ];
        setZoom(next);
      }
      const disabled = next < 1 || next > MOST;
      return h("button", { className: "chip", "aria-label": label, disabled, onClick }, text);
    }
    const scrolled = zoom > 1 && { tabIndex: 0, role: "group", "aria-label": "Map, zoomed in" };
    return h(
      React.Fragment,
      null,
      h("div", { ref: frame, className: "frame", style: { "--zoom": zoom }, ...scrolled }, children),
      h(
        "div",
        { className: "chips zooming" },
        button("+", "Zoom in", zoom * 2),
        button("−", "Zoom out", zoom / 2),
      ),
    );
  }

  function Drawing({ panel, ticked, toggle }) {
    const { names, texts, legend, classes, size, label } = panel;
    const outlines = useOutlines(panel);
    const { shown } = useContext(Editing);
    const unsteady = new Set(panel.unsteady);
    const areas = useMemo(
      () =>
        outlines?.map(([place, path], key) =>
          place === null
            ? h(Area, { key, path, colour: "#eef1f3", title: "Not in the table" })
            : h(Area, {
                key,
                place,
                path,
                colour: legend[classes[place]].colour,
                title: `${names[place]}${unsteady.has(place) ? " ±" : ""}: ${texts[place]}`,
              }),
        ),
      [outlines, panel],
    );
    const viewBox = `0 0 ${size.join(" ")}`;
    const edge = (outlines ?? []).filter(([place]) => ticked.has(names[place]));
    const onClick = ({ target: { dataset } }) => dataset.place && toggle?.(names[dataset.place]);
    const land = h(
      "div",
      {
        className: `land${toggle ? " clickable" : ""}${names.length > 100 ? " fine" : ""}`,
        role: "img",
        "aria-label": `Map of ${label.toLowerCase()}. The table has the figures.`,
        onClick,
      },
      h("svg", { viewBox }, areas),
      h(
        "svg",
        { viewBox, className: "chosen" },
        edge.map(([place, d]) => h("path", { key: place, d })),
      ),
    );
    function download({ target }) {
      const picture = target.closest(".drawing").querySelector(".land svg").cloneNode(true);
      const [width, height] = size;
      const line = Math.max(width, height) / 28;
      function add(tag, marks, text = "") {
        const part = picture.appendChild(document.createElementNS(picture.namespaceURI, tag));
        Object.entries(marks).forEach(([name, value]) => part.setAttribute(name, value));
        part.textContent = text;
      }
      const font = { "font-size": 0.7 * line, "font-family": "sans-serif", stroke: "none" };
      edge.forEach(([, d]) => add("path", { d, fill: "none", stroke: "#12293b", "stroke-width": line / 8 }));
      add("text", { ...font, x: width + line, y: line }, label);
      legend.forEach(({ name, colour }, place) => {
        const y = (place + 2) * line;
        add("rect", { x: width + line, y: y - 0.7 * line, width: 0.8 * line, height: 0.8 * line, fill: colour });
        add("text", { ...font, x: width + 2.2 * line, y }, name);
      });
      picture.setAttribute("viewBox", `0 0 ${width + 16 * line} ${Math.max(height, (legend.length + 2) * line)}`);
      picture.setAttribute("style", `stroke:white;stroke-width:${line / 30};fill-rule:evenodd;background:white`);
      vaxboard.saveFile(`${shown.fileStem}-map.svg`, new XMLSerializer().serializeToString(picture));
    }
    return h(
      "div",
      { className: "drawing" },
      h(Frame, null, land),
      h("div", { className: "links" }, h("button", { disabled: !outlines, onClick: download }, "Download the map")),
      h(
        "ul",
        { className: "legend", "aria-label": label },
        legend.map(({ name, colour }) =>
          h("li", { key: colour }, h(vaxboard.Swatch, { colour, symbol: "square" }), name),
        ),
        edge.length > 0 && h("li", null, h("span", { className: "outlined" }), "In the campaign"),
      ),
    );
  }

  function Ranking({ panel, ticked, toggle, act }) {
    const { options } = useContext(Editing);
    const { table, rowPlaces, names, page, pages, extent } = panel;
    const rows = table.rows.map(({ cells: [text, ...cells] }, row) => {
      const name = names[rowPlaces[row]];
      const box = { type: "checkbox", checked: ticked.has(name), onChange: () => toggle(name) };
      return { cells: [h("label", null, toggle && h("input", box), text), ...cells] };
    });
    const turn = (text, to) =>
      h(
        "button",
        {
          className: "chip",
          disabled: to < 0 || to >= pages,
          onClick: () => act({ options: { "place-page": String(to) } }),
        },
        text,
      );
    return h(
      "div",
      { className: "ranking" },
      h(bodies.table, { panel: { ...table, rows, title: "Places, ranked" }, act }),
      h(
        "div",
        { className: "options" },
        h("input", {
          type: "search",
          className: "box",
          placeholder: "Find a place",
          "aria-label": "Find a place",
          value: options["place-search"] ?? "",
          onChange: ({ target }) =>
            act({ options: { "place-search": target.value || null, "place-page": null } }),
        }),
        pages > 1 && turn("Previous", page - 1),
        pages > 1 && turn("Next", page + 1),
        h("span", { role: "status", className: "hint" }, extent),
      ),
    );
  }

  function Boundaries({ panel, act }) {
    const { options, shown, request } = useContext(Editing);
    const { said, missing, unmatched, spare, problem, limit } = panel;
    const keep = (changed) => act({ options: changed });
    // They are tried first, so that a wrong file cannot take the place of a good one.
    async function send(file) {
      const { token } = await vaxboard.files.send(await file);
      const tried = { options: { ...options, [TOKEN]: token } };
      const { panels } = await new Promise((resolve, reject) =>
        request("show", tried, resolve, (reason) => reject({ reason })),
      );
      const reason = panels.find(({ key }) => key === panel.key)?.problem;
      if (reason) throw { reason };
      keep({ [TOKEN]: token });
    }

    const settled = JSON.parse(options[SETTLED] ?? "{}");
    const menu = ([place, nearest]) =>
      h(controls.choice, {
        key: place,
        control: {
          key: "name",
          label: place,
          value: "",
          look: "menu",
          clears: [],
          choices: [
            ["", nearest.length ? `Is it ${nearest[0]}?` : "Choose its name…"],
            ...[...new Set([...nearest, ...spare])].map((name) => [name, name]),
          ],
        },
        act: ({ options: { name } }) =>
          keep({ [SETTLED]: JSON.stringify({ ...settled, [place]: name }) }),
      });
    const link = (text, change) => h("button", { onClick: () => keep(change) }, text);
    const unsettled = { [SETTLED]: null };
    return h(
      React.Fragment,
      null,
      problem && h("p", { role: "alert", className: "problem" }, problem),
      missing && h("p", { className: "note" }, missing),
      missing && spare.length > 0 && h("div", { className: "options" }, unmatched.map(menu)),
      h(
        "div",
        { className: "options" },
        h(vaxboard.FileButton, {
          label: options[TOKEN] ? "Other boundaries" : "Add boundaries",
          className: "chip",
          limit,
          onFile: send,
        }),
        !options[TOKEN] && h(vaxboard.Offered, { files: shown.offered?.boundaries, onFile: send }),
        h("span", { className: "hint" }, said),
        h(
          "span",
          { className: "links" },
          options[SETTLED] && link("Forget my matches", unsettled),
          options[TOKEN] &&
            link("Remove boundaries", { [TOKEN]: null, ...unsettled }),
        ),
      ),
    );
  }

  bodies.map = function PlaceMap({ panel, act }) {
    const { draft, setNotice } = useContext(Editing);
    const { destination, names, chosen } = panel;
    // From the draft, so that a second tick need not wait for the first one's answer.
    const named = destination && valueAt(draft, destination.names);
    const isByShare = destination && valueAt(draft, destination.share);
    const ticked = new Set(named ?? (isByShare ? chosen.map((place) => names[place]) : []));
    function tick(name) {
      const next = names.filter((other) => ticked.has(other) !== (other === name));
      if (!next.length)
        return setNotice({ text: "A campaign needs a place. Tick another first, or send it everywhere." });
      const set = { [destination.names]: next, [destination.share]: null };
      act({ set, options: destination.options });
    }
    const shared = { panel, act, ticked, toggle: destination && tick };
    const how = panel.ground ? "Tick places, or click them on the map," : "Tick places";
    const where = ticked.size ? `to ${ticked.size} of ${names.length} places` : "everywhere";
    return h(
      React.Fragment,
      null,
      h("p", { className: "caption" }, panel.caption),
      destination &&
        h("p", { className: "hint" }, `The campaign goes ${where}. ${how} to choose your own.`),
      h("div", { className: "beside" }, panel.ground && h(Drawing, shared), h(Ranking, shared)),
      h(Boundaries, { panel, act }),
    );
  };

  bodies.invitation = function ({ panel: { caption, label, table } }) {
    const offered = useContext(Editing).shown.offered?.[table]?.length;
    function onClick() {
      const own = document.querySelector(`[data-revision="${table}"]`);
      for (let fold = own; fold; fold = fold.parentElement.closest("details")) fold.open = true;
      own.scrollIntoView({ block: "center" });
      own.querySelector("textarea").focus({ preventScroll: true });
    }
    return h("p", { className: "caption links" }, caption, h("button", { onClick }, offered ? "Use this server’s table" : label));
  };
})();
