// The buttons that add a card: questions about today's programme, or else the family's kinds.
(() => {
  const { h } = vaxboard;
  const DOUBLE_CLICK_MS = 600;

  // A new card moves the page, so a double click's second half could land on anything.
  vaxboard.ignoreSecondClick = function () {
    const ignore = (event) => event.detail > 1 && event.stopPropagation();
    addEventListener("click", ignore, true);
    setTimeout(() => removeEventListener("click", ignore, true), DOUBLE_CLICK_MS);
  };

  vaxboard.Adders = function ({ kinds }) {
    const { draft, shown, act } = React.useContext(vaxboard.Editing);
    const isFull = Boolean(draft) && vaxboard.draft.isFull(draft);
    const adder = ({ label, alone = label, gist, title, card }) =>
      h(
        "button",
        {
          key: alone,
          className: "chip",
          title,
          disabled: isFull,
          "aria-label": `Add: ${alone}`,
          onClick: () => act({ add: card }),
        },
        label,
        gist && h("span", { className: "gist" }, ` ${gist}`),
      );
    const limit = isFull && h("p", { className: "hint" }, `${vaxboard.draft.MAX_STRATEGIES} strategies is the limit.`);
    const groups = [...new Set(shown.offers?.map(({ group }) => group))];
    if (groups.length) {
      const line = (group) => [
        group && h("span", { key: `${group}:`, className: "hint" }, group),
        h("div", { key: group, className: "chips" }, shown.offers.filter((offer) => offer.group === group).map(adder)),
      ];
      return h("div", { className: groups[0] && "questions" }, groups.flatMap(line), limit);
    }
    // Or adding a campaign would silently end routine vaccination.
    const newborn_coverage = draft?.current?.newborn_coverage;
    function fresh(starter) {
      const inherits = typeof newborn_coverage === "number" && "newborn_coverage" in starter;
      return { ...starter, name: "", auto_name: true, ...(inherits && { newborn_coverage }) };
    }
    const chips = kinds.flatMap(({ label, gist, help, starter, shortcuts }) => [
      ...shortcuts.map(([name, values]) => ({ label: `+ ${name}`, alone: name, card: fresh({ ...starter, ...values }) })),
      { label: `+ ${label}`, alone: label, gist, title: help, card: fresh(starter) },
    ]);
    return h("div", { className: "chips" }, chips.map(adder), limit);
  };
})();
