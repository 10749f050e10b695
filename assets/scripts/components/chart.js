// Plotly charts. Only those on screen are drawn, one at a time, so that the sliders stay live.
(() => {
  const { h } = vaxboard;
  const CONFIG = { displayModeBar: false, doubleClick: false, showTips: false, scrollZoom: false };
  const charts = new Set();
  let plotly;
  let isDrawing = false;

  vaxboard.loadPlotly = function (src) {
    plotly ??= new Promise((resolve) => {
      const load = () => {
        const onerror = () => setTimeout(load, 3000);
        document.head.append(
          Object.assign(document.createElement("script"), { src, onload: resolve, onerror }),
        );
      };
      load();
    });
  };

  async function drawWaiting() {
    if (isDrawing) return;
    isDrawing = true;
    try {
      await plotly;
      for (let chart; (chart = [...charts].find((c) => c.isVisible && c.drawn !== c.figure));) {
        // To the back of the queue, or during a drag the first chart would take every turn.
        charts.delete(chart);
        charts.add(chart);
        await draw(chart);
        await new Promise((resolve) => setTimeout(resolve));
      }
    } finally {
      isDrawing = false;
    }
  }

  // In step with the page's type, for the back of a room.
  function enlarge(data, layout, factor) {
    const scale = (part) => {
      for (const [key, value] of Object.entries(part)) {
        if (/font$/.test(key) && value?.size) value.size *= factor;
        else if (value && typeof value === "object") scale(value);
      }
    };
    scale(layout);
    for (const side in layout.margin) layout.margin[side] *= factor;
    for (const { line } of data) if (line?.width) line.width *= factor;
  }

  // Plotly never breaks an axis's title, and one that is too long loses its ends.
  function wrapTitles({ xaxis, yaxis, margin }, { width, height }) {
    const wrap = ({ title }, room) => {
      const most = Math.max(Math.floor(room / (0.5 * title.font.size)), 12);
      const lines = title.text.match(new RegExp(`\\S.{0,${most - 1}}(?= |$)|\\S+`, "g")) ?? [];
      title.text = lines.join("<br>");
      return Math.max(lines.length - 1, 0) * 1.3 * title.font.size;
    };
    if (xaxis?.title) margin.b += wrap(xaxis, width - margin.l);
    if (yaxis?.title) wrap(yaxis, height - margin.b + margin.t);
  }

  async function draw(chart) {
    const { element, figure } = chart;
    const isNew = !element.data;
    chart.drawn = figure;
    const size = { width: element.clientWidth, height: element.clientHeight };
    // On a touch screen, a drag must scroll the page.
    const touch = matchMedia("(pointer: coarse)").matches ? { dragmode: false } : {};
    const { data, layout } = structuredClone(figure);
    if (chart.isLarge) enlarge(data, layout, parseFloat(getComputedStyle(element).fontSize) / 14);
    wrapTitles(layout, size);
    // Measuring labels, to see whether they must be turned, is a quarter of a redraw.
    if (layout.xaxis && !layout.xaxis.ticktext && size.width > 600) layout.xaxis.tickangle = 0;
    await Plotly.react(element, data, { ...layout, ...size, ...touch }, CONFIG);
    element.toggleAttribute("data-drawn", chart.drawn === chart.figure);
    if (isNew) {
      element.on("plotly_relayout", (change) => chart.onRelayout(change));
      element.on("plotly_click", ({ points }) => chart.onClick(points[0]));
      element.on("plotly_doubleclick", () => chart.onZoom(null));
    }
  }

  vaxboard.Chart = function ({ panel, act, hasCsv = true }) {
    const element = React.useRef();
    const chart = React.useRef({}).current;
    chart.onZoom = (zoom) => act({ options: { [`zoom-${panel.key}`]: zoom } });
    chart.onClick = ({ curveNumber, pointNumber }) => {
      const { sets, option, x, y } = (curveNumber === 0 && panel.cells) || {};
      if (option) act({ options: { [option]: String(x[pointNumber[1]]) } });
      if (sets?.length)
        act({
          set: { [sets[0]]: x[pointNumber[1]], [sets[1]]: y[pointNumber[0]] },
        });
      const edit = panel.edits?.[curveNumber][pointNumber];
      if (edit) act(edit);
    };
    chart.onRelayout = (change) => {
      if (!Object.keys(change).some((key) => /^[xy]axis\.range/.test(key))) return;
      const { xaxis, yaxis } = element.current.layout;
      chart.onZoom(
        [...xaxis.range, ...yaxis.range].map((end) => Number(end.toPrecision(8))).join(),
      );
    };

    React.useEffect(() => {
      chart.element = element.current;
      charts.add(chart);
      const watcher = new IntersectionObserver((entries) => {
        chart.isVisible = entries.at(-1).isIntersecting;
        drawWaiting();
      });
      const sizer = new ResizeObserver(() => {
        chart.drawn = null;
        drawWaiting();
      });
      watcher.observe(chart.element);
      sizer.observe(chart.element);
      return () => {
        charts.delete(chart);
        watcher.disconnect();
        sizer.disconnect();
        window.Plotly?.purge(chart.element);
      };
    }, []);

    React.useLayoutEffect(() => {
      // A glance's charts come again with the rest of the page.
      const text = JSON.stringify([panel.figure, panel.isLarge]);
      if (text === chart.text) return;
      Object.assign(chart, { text, figure: panel.figure, isLarge: panel.isLarge });
      element.current.removeAttribute("data-drawn");
      drawWaiting();
    }, [panel.figure]);

    async function save(format) {
      await plotly;
      const { data, layout } = structuredClone(panel.figure);
      Object.assign(layout, {
        title: { text: panel.title.replaceAll("<", "&lt;"), x: 0.02, font: { size: 17 } },
        showlegend: panel.legend.length > 0,
        margin: { ...layout.margin, t: 56 },
      });
      if (layout.scene)
        layout.scene.camera = element.current.layout?.scene.camera ?? layout.scene.camera;
      const size = {
        width: 1000,
        height: Math.max(panel.height + 60, 540),
        scale: format === "png" ? 2 : 1,
      };
      const { fileStem } = document.querySelector(".workspace").dataset;
      await Plotly.downloadImage(
        { data, layout },
        { format, filename: `${fileStem}-${panel.key}`, ...size },
      );
    }

    const saver = (format) =>
      h(
        "button",
        { onClick: () => save(format.toLowerCase()), "aria-label": `${format} of ${panel.title}` },
        format,
      );
    return h(
      React.Fragment,
      null,
      h(
        "ul",
        { className: "legend" },
        panel.legend.map(({ name, ...look }, place) =>
          h("li", { key: place }, h(vaxboard.Swatch, look), name),
        ),
      ),
      h("div", {
        ref: element,
        className: "plot",
        role: "img",
        "aria-label": panel.title,
        style: { height: panel.height },
      }),
      h(
        "div",
        { className: "panel-foot" },
        h("p", { className: "caption" }, panel.caption),
        h(
          "div",
          { className: "links" },
          panel.zoomed && h("button", { onClick: () => chart.onZoom(null) }, "Reset zoom"),
          h(
            "button",
            {
              onClick: () => act({ options: { numbers: panel.numbers ? null : panel.key } }),
              "aria-expanded": Boolean(panel.numbers),
              "aria-label": `Numbers of ${panel.title}`,
            },
            "Numbers",
          ),
          panel.numbers &&
            hasCsv &&
            h(
              "button",
              {
                onClick: () => act({ download: "numbers" }),
                "aria-label": `CSV of ${panel.title}`,
              },
              "CSV",
            ),
          saver("PNG"),
          saver("SVG"),
        ),
      ),
      panel.numbers && h(vaxboard.bodies.table, { panel: panel.numbers, act }),
    );
  };
})();
