// The editable table of a programme's past: routine doses by year, campaigns and reported cases.
(() => {
  const { h, controls } = vaxboard;
  const YEAR = { low: 1700, high: 2400 };
  const AGE = { low: 0, high: 1199 };
  const PERCENT = { low: 0, high: 100, scale: 100 };
  const EFFICACY = { ...PERCENT, ifEmpty: "usual" };
  const [MOST_DOSES, MOST_CAMPAIGNS, MOST_OPEN_ROWS] = [8, 200, 6];

  const button = (text, onClick, more) =>
    h("button", { className: "chip", onClick, ...more }, text);
  const without = (list, place) => list.filter((_, k) => k !== place);

  // What is refused stays in its box with the reason, and out of the scenario.
  function Cell({ label, value, low, high, scale, ifEmpty, onValue }) {
    const [refused, setRefused] = React.useState(null);
    const id = React.useId();
    React.useEffect(() => setRefused(null), [value]);
    const isAllowed = (n) => n >= low && n <= high && (scale || Number.isInteger(n));
    const parse = (text) => vaxboard.numbers.parseNumber(text, !scale);
    function onCommit(text) {
      const number = parse(text);
      const isCleared = ifEmpty && !text.trim();
      setRefused(isCleared || isAllowed(number) ? null : text);
      if (isCleared) onValue(null);
      else if (isAllowed(number)) onValue(number / (scale ?? 1));
    }
    const isRefused = refused !== null;
    const advice = `Use a ${scale ? "" : "whole "}number from ${low} to ${high}.`;
    return h(
      React.Fragment,
      null,
      h(vaxboard.TextBox, {
        className: "box",
        text: refused ?? (value === null ? "" : String(Number((value * (scale ?? 1)).toFixed(4)))),
        onCommit,
        placeholder: ifEmpty,
        "aria-label": label,
        "aria-invalid": isRefused,
        "aria-describedby": isRefused ? id : undefined,
      }),
      isRefused && h("span", { id, role: "alert", className: "problem" }, advice),
    );
  }

  const labelled = (cell) => h("label", { className: "choice" }, cell.label, h(Cell, cell));

  const yearCell = (years, place, onValue) => ({
    label: "Year",
    value: years[place],
    low: place ? years[place - 1] + 1 : YEAR.low,
    high: place + 1 < years.length ? years[place + 1] - 1 : YEAR.high,
    onValue,
  });

  function Rows({ name, rows, onRemove, children }) {
    const [startsOpen] = React.useState(rows.length <= MOST_OPEN_ROWS);
    const whole = React.useRef();
    // The count when a button below was pressed: rows that come from a file take no focus.
    const countAtPress = React.useRef(null);
    React.useEffect(() => {
      if (countAtPress.current === rows.length - 1) {
        const added = whole.current.querySelector("tbody tr:last-child");
        added.scrollIntoView({ block: "nearest" });
        added.querySelector("input").focus();
      }
      countAtPress.current = null;
    }, [rows.length]);
    const onClick = () => (countAtPress.current = rows.length);
    const line = (cells, place) => {
      const where = `${name}, row ${place + 1}`;
      const box = (cell) => h("td", null, h(Cell, { ...cell, label: `${cell.label}: ${where}` }));
      const remove = button("×", () => onRemove(place), { "aria-label": `Remove ${where}` });
      return h("tr", { key: place }, ...cells.map(box), h("td", null, remove));
    };
    const heads = (rows[0] ?? []).map(({ label }) => h("th", { scope: "col" }, label));
    const head = h("thead", null, h("tr", null, ...heads, h("td")));
    const table = h("table", null, head, h("tbody", null, rows.map(line)));
    return h(
      "details",
      { ref: whole, open: startsOpen },
      h("summary", null, `${name} (${rows.length} ${rows.length === 1 ? "row" : "rows"})`),
      rows.length > 0 && h("div", { className: "history-rows" }, table),
      h("div", { className: "history-line", onClick }, children),
    );
  }

  function FirstDose({ lastYear, onDose }) {
    const [form, setForm] = React.useState({ began: null, then: null, now: null, age: 9 });
    const field = (key, label, range) =>
      labelled({
        label,
        value: form[key],
        ...range,
        onValue: (value) => setForm((old) => ({ ...old, [key]: value })),
      });
    const { began, then, now, age } = form;
    const dose = { age_months: age, years: [began, lastYear], coverage: [then, now] };
    return h(
      "div",
      { className: "history-line" },
      field("began", "Year it began", { ...YEAR, high: lastYear - 1 }),
      field("then", "Coverage then (%)", PERCENT),
      field("now", "Coverage now (%)", PERCENT),
      field("age", "Age (months)", AGE),
      button("Use these numbers", () => onDose(dose), {
        className: "primary",
        disabled: Object.values(form).includes(null),
      }),
    );
  }

  function Dose({ dose, name, onChange, onRemove }) {
    const { years, coverage } = dose;
    const edit = (key, place) => (value) =>
      onChange({ ...dose, [key]: dose[key].with(place, value) });
    const rows = years.map((year, place) => [
      yearCell(years, place, edit("years", place)),
      { label: "Coverage (%)", value: coverage[place], ...PERCENT, onValue: edit("coverage", place) },
    ]);
    const removeYear = (place) =>
      years.length > 1
        ? onChange({ ...dose, years: without(years, place), coverage: without(coverage, place) })
        : onRemove();
    const addYear = () =>
      onChange({
        ...dose,
        years: [...years, years.at(-1) + 1],
        coverage: [...coverage, coverage.at(-1)],
      });
    return h(
      Rows,
      { name: `${name}, at ${dose.age_months} months`, rows, onRemove: removeYear },
      button("Add a year", addYear),
      button("Remove this dose", onRemove),
      labelled({
        label: `${name}’s own efficacy (%)`,
        value: dose.efficacy ?? null,
        ...EFFICACY,
        onValue: (efficacy) => onChange({ ...dose, efficacy }),
      }),
    );
  }

  function Campaigns({ campaigns, lastYear, onChange }) {
    const [isWanted, setWanted] = React.useState(false);
    const isUsed = campaigns.some((c) => (c.efficacy ?? c.last_year ?? null) !== null);
    if (isUsed && !isWanted) setWanted(true);
    const further = (campaign) => [
      ["every_years", "Repeats every (years)", { low: 1, high: 50, ifEmpty: "once" }],
      ["last_year", "Last round by", { ...YEAR, low: campaign.year, ifEmpty: "no end" }],
      ["efficacy", "Efficacy (%)", EFFICACY],
    ];
    const rows = campaigns.map((campaign, place) =>
      [
        ["year", "Year", { ...YEAR, high: campaign.last_year ?? YEAR.high }],
        ["month", "Month", { low: 1, high: 12 }],
        ["from_months", "From (months)", { ...AGE, high: campaign.to_months }],
        ["to_months", "To (months)", { ...AGE, low: campaign.from_months }],
        ["coverage", "Coverage (%)", PERCENT],
        ...(isWanted ? further(campaign) : []),
      ].map(([key, label, range]) => ({
        label,
        value: { month: 1, ...campaign }[key] ?? null,
        ...range,
        onValue: (value) => onChange(campaigns.with(place, { ...campaign, [key]: value })),
      })),
    );
    const next = { year: lastYear, month: 1, from_months: 9, to_months: 59, coverage: 0.8 };
    return h(
      Rows,
      { name: "Past campaigns", rows, onRemove: (place) => onChange(without(campaigns, place)) },
      button("Add a past campaign", () => onChange([...campaigns, next]), {
        disabled: campaigns.length >= MOST_CAMPAIGNS,
      }),
      campaigns.length > 0 && !isWanted && button("Set repeats and efficacy", () => setWanted(true)),
    );
  }

  function Reported({ reported, usual, lastYear, onChange }) {
    const { years = [], cases = [], completeness } = reported ?? {};
    const change = (changes) => onChange({ years, cases, completeness, ...changes });
    const rows = years.map((_, place) => [
      yearCell(years, place, (year) => change({ years: years.with(place, year) })),
      {
        label: "Cases",
        value: cases[place],
        low: 0,
        high: 1e11,
        onValue: (count) => change({ cases: cases.with(place, count) }),
      },
    ]);
    const ends = completeness ?? usual;
    const end = (label, place) =>
      labelled({
        label,
        value: ends[place],
        ...PERCENT,
        onValue: (share) => change({ completeness: ends.with(place, share) }),
      });
    const onRemove = (place) => change({ years: without(years, place), cases: without(cases, place) });
    const next = years.length ? years.at(-1) + 1 : lastYear - 5;
    return h(
      React.Fragment,
      null,
      h(
        Rows,
        { name: "Reported cases", rows, onRemove },
        button("Add a year of cases", () => change({ years: [...years, next], cases: [...cases, 0] })),
      ),
      h(
        "div",
        { className: "history-line" },
        end("Lowest share of infections reported (%)", 0),
        end("Highest (%)", 1),
      ),
    );
  }

  // The server makes the change, so that today's programme and the cards can follow it.
  const revision = (history) => ({ revise: { key: "history", choice: JSON.stringify(history) } });

  // With the edits that the server has yet to make, or the next one would undo them.
  function useHistory(path) {
    const { draft, revising } = React.useContext(vaxboard.Editing);
    const edited = revising.findLast(({ revise }) => revise.key === "history");
    return (edited ? JSON.parse(edited.revise.choice) : vaxboard.valueAt(draft, path)) ?? {};
  }

  controls.doseages = function DoseAges({ control: { path }, act }) {
    const history = useHistory(path);
    const { routine = [] } = history;
    const cell = (dose, place) =>
      labelled({
        label: `Dose ${place + 1} is given at (months)`,
        value: dose.age_months,
        ...AGE,
        onValue: (age_months) =>
          act(revision({ ...history, routine: routine.with(place, { ...dose, age_months }) })),
      });
    return routine.length > 0 && h("div", { className: "history-line ages" }, ...routine.map(cell));
  };

  controls.historytable = function HistoryTable({ control, act }) {
    const { path, last_year: lastYear, completeness: usual } = control;
    const { draft } = React.useContext(vaxboard.Editing);
    const history = useHistory(path);
    const { routine = [], campaigns = [] } = history;
    const owner = routine.length + campaigns.length ? history.country : null;
    const country = owner ?? draft.parameters?.country ?? null;
    const save = (change) => act(revision({ routine, campaigns, country, ...change }));
    const addDose = (dose) => save({ routine: [...routine, dose] });
    const age_months = Math.min((routine.at(-1)?.age_months ?? 0) + 6, AGE.high);
    return h(
      "div",
      { className: "history" },
      routine.length === 0 && h(FirstDose, { lastYear, onDose: addDose }),
      routine.map((dose, place) =>
        h(Dose, {
          key: place,
          dose,
          name: `Dose ${place + 1}`,
          onChange: (changed) => save({ routine: routine.with(place, changed) }),
          onRemove: () => save({ routine: without(routine, place) }),
        }),
      ),
      routine.length > 0 &&
        button("Add a past dose", () => addDose({ age_months, years: [lastYear], coverage: [0.5] }), {
          disabled: routine.length >= MOST_DOSES,
        }),
      h(Campaigns, { campaigns, lastYear, onChange: (changed) => save({ campaigns: changed }) }),
      h(Reported, {
        reported: draft.reported,
        usual,
        lastYear,
        onChange: (reported) => act({ set: { reported } }),
      }),
    );
  };
})();
