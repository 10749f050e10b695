// A field's stored value, to and from the text in its box and the position of its slider.
vaxboard.numbers = (() => {
  const DAYS = 365;
  const POSITIONS = 200;
  const MONTHS =
    "january february march april may june july august september october november december".split(
      " ",
    );
  const rounded = (value, digits) => Number(value.toPrecision(digits));

  function dateText(fraction) {
    const date = new Date(Date.UTC(2001, 0, 1 + Math.floor(fraction * DAYS + 1e-6)));
    const month = MONTHS[date.getUTCMonth()];
    return `${date.getUTCDate()} ${month[0].toUpperCase()}${month.slice(1, 3)}`;
  }

  function parseDate(text) {
    const [, before, word, after] =
      text.toLowerCase().match(/^(\d*)\s*([a-z]{3,})\.?\s*(\d*)$/) ?? [];
    const month = word ? MONTHS.findIndex((name) => name.startsWith(word)) : -1;
    const date = new Date(Date.UTC(2001, month, Number(before || after || 1)));
    if (month < 0 || date.getUTCMonth() !== month) return NaN;
    return (date - Date.UTC(2001, 0, 1)) / 864e5 / DAYS;
  }

  // A length in years is shown as the last day of what starts at `spec.start`.
  const endText = (length, { start }) => dateText((start + length - 1e-8) % 1);

  function parseEnd(text, { start, limits }) {
    const days = Math.round(parseDate(text.trim()) * DAYS) + 1 - rounded(start * DAYS, 10);
    return Number.isNaN(days) ? text : Math.max((days > 0 ? days : days + DAYS) / DAYS, limits[0]);
  }

  const MULTIPLES = [
    [/^(k|thousands?|mille|mil)$/, 1e3],
    [/^(m|mn|millions?|millones|millón|milhão|milhões)$/, 1e6],
    [/^(bn|billions?|milliards?)$/, 1e9],
  ];
  const MONEY = /[$€£₦₹]|\b(us|usd|eur|gbp|dollars?|euros?|pounds?|people|cases)\b/g;
  const FORMS = [
    [/^[-+]?((\d+\.?\d*|\.\d+)(e[-+]?\d+)?|[1-9]\d{0,2}(,\d{2,3})*,\d{3}(\.\d*)?)$/, (text) => text.replaceAll(",", "")],
    [/^[-+]?((\d+,?\d*|,\d+)(e[-+]?\d+)?|[1-9]\d{0,2}(\.\d{3})+(,\d*)?)$/, (text) => text.replaceAll(".", "").replace(",", ".")],
  ];

  // As models/tables/numbers.py has them: by either decimal mark, with the browser's own first.
  function readings(text) {
    const [, digits = "", word] = text.toLowerCase().replace(MONEY, "").trim().match(/^(.*?\d\.?)\s*%?\s*(\p{L}*)$/u) ?? [];
    const multiple = word ? MULTIPLES.find(([form]) => form.test(word))?.[1] : 1;
    const bare = digits.replace(/[\s'’]/g, "").replace("−", "-");
    const forms = (0.5).toLocaleString().includes(",") ? FORMS.toReversed() : FORMS;
    const found = forms.filter(([form]) => multiple && form.test(bare)).map(([, plain]) => rounded(plain(bare) * multiple, 15));
    return [...new Set(found)];
  }

  // In a count, 5.000 is five thousand.
  const parseNumber = (text, isCount = false) =>
    (isCount && /^[\d\s.,]+$/.test(text) ? readings(text).sort((a, b) => b - a) : readings(text))[0] ?? NaN;

  // Those that the field allows, or else all.
  function likely(text, spec) {
    const all = spec.unit === "people" ? [parseNumber(text, true)] : readings(text);
    const allowed = all.filter((own) => own / spec.scale >= spec.limits[0] && own / spec.scale <= spec.limits[1]);
    return allowed.length ? allowed : all;
  }

  function ageText(months) {
    const [years, rest] = [Math.floor(months / 12), months % 12];
    if (years < 2) return ["birth", "1 month"][months] ?? `${months} months`;
    return rest ? `${years} y ${rest} m` : `${years} years`;
  }

  function lastAgeText(months, { limits }) {
    if (months === limits[1]) return "and over";
    if (months % 12 === 11) return `under ${(months + 1) / 12}`;
    if (months >= 24) return `${Math.floor(months / 12)} y ${months % 12} m`;
    return months ? ageText(months) : "0 months";
  }

  // A bare number is months, but "under 5" is years, and so is an end of up to 20.
  // A range "to 14 years" includes all of 14.
  function parseAge(text, { spokenAs, limits }) {
    const isLast = spokenAs === "last_age";
    if (/^(at )?birth$/.test(text)) return 0;
    if (isLast && /^([1-9]|1\d|20)$/.test(text)) return 12 * text + 11;
    if (isLast && /^(and over|over|all|\+)$/.test(text)) return limits[1];
    const [, under, years, months, unit] =
      text.match(
        /^(under|<)?\s*(?:([\d.,]+)\s*y(?:ears?|rs?)?)?\s*(?:([\d.,]+)\s*(m(?:onths?|os?)?)?)?$/,
      ) ?? [];
    if (!(years || months) || (under && !isLast)) return NaN;
    const [y, m] = [years, months].map((part) => parseNumber(part ?? "0"));
    const total = rounded(12 * y + m * (under && !years && !unit ? 12 : 1), 12);
    if (under) return total - 1;
    return isLast && !months && Number.isInteger(y) ? total + 11 : total;
  }

  const parseMonth = (text) =>
    (text.length > 2 && MONTHS.findIndex((name) => name.startsWith(text)) + 1) || parseNumber(text);
  const monthText = (month) => MONTHS[month - 1].replace(/^./, (first) => first.toUpperCase());
  const SPOKEN = {
    age: { text: ageText, parse: parseAge },
    last_age: { text: lastAgeText, parse: parseAge },
    month: { text: monthText, parse: parseMonth },
  };

  // Single months to two years, half years to six, years to twenty, then five years.
  function ageSlider({ spokenAs, limits }) {
    const stops = [];
    const isLast = spokenAs === "last_age";
    for (let m = isLast ? 1 : 0; m <= limits[1]; m += m < 24 ? 1 : m < 72 ? 6 : m < 240 ? 12 : 60)
      stops.push(isLast ? m - 1 : m);
    stops.push(limits[1]);
    return {
      min: 0,
      max: stops.length - 1,
      position: (v) => stops.findLastIndex((stop) => stop <= v),
      value: (p) => stops[p],
    };
  }

  function slider(spec) {
    if (spec.spokenAs?.endsWith("age")) return ageSlider(spec);
    const [low, high] = spec.span.map((end) => end * spec.scale);
    const stored = (shown) => {
      const value = rounded(shown / spec.scale, 12);
      return Math.min(Math.max(value, spec.limits[0]), spec.limits[1]);
    };
    if (spec.display === "date") {
      return {
        min: 0,
        max: DAYS - 1,
        position: (v) => Math.floor(v * DAYS + 1e-6),
        value: (p) => p / DAYS,
      };
    }
    if (spec.logarithmic) {
      const step = Math.log(high / low) / POSITIONS;
      const digits = step > 0.05 ? 2 : 3;
      return {
        // One notch to the left of the scale is zero, where that is allowed.
        min: spec.limits[0] === 0 ? -1 : 0,
        max: POSITIONS,
        position: (v) =>
          v > 0 ? Math.max(Math.round(Math.log((v * spec.scale) / low) / step), 0) : -1,
        value: (p) => (p < 0 ? 0 : stored(rounded(low * Math.exp(p * step), digits))),
      };
    }
    const fine = 10 ** Math.floor(Math.log10((high - low) / 50));
    const step = ["whole", "year"].includes(spec.display) ? Math.max(fine, 1) : fine;
    return {
      min: Math.ceil(low / step - 1e-9),
      max: Math.floor(high / step + 1e-9),
      position: (v) => Math.round((v * spec.scale) / step),
      value: (p) => stored(p * step),
    };
  }

  return {
    slider,
    parseNumber,
    // What else was perhaps meant, in words that cannot be misread.
    doubt(text, spec) {
      const [taken, other] = spec.spokenAs ? [] : likely(text, spec);
      const inWords = (own) => (own < 1000 ? String(own).replace(".", " point ") : `${own / 1000} thousand`);
      return other === undefined ? null : { taken: inWords(taken), other: inWords(other), value: other / spec.scale };
    },

    text(value, spec) {
      if (typeof value !== "number") return value ?? "";
      if (spec.spokenAs && Number.isInteger(value))
        if (value >= spec.limits[0] && value <= spec.limits[1])
          return SPOKEN[spec.spokenAs].text(value, spec);
      if (spec.display === "date") return value >= 0 && value < 1 ? dateText(value) : String(value);
      if (spec.display === "end") return endText(value, spec);
      if (spec.display === "year") return String(value);
      const shown = value * spec.scale;
      if (Math.abs(shown) >= 1e4) return shown.toLocaleString("en", { maximumFractionDigits: 2 });
      return shown && Math.abs(shown) < 1e-4
        ? rounded(shown, 5).toExponential()
        : String(rounded(shown, 6));
    },

    // Text that is not a number stays text: the server then says what is allowed.
    value(text, spec) {
      if (spec.display === "end") return parseEnd(text, spec);
      if (spec.spokenAs) {
        const months = SPOKEN[spec.spokenAs].parse(text.trim().toLowerCase(), spec);
        return Number.isFinite(months) ? months : text;
      }
      const number = likely(text, spec)[0] ?? NaN;
      const isDate = spec.display === "date" && Number.isNaN(number);
      const value = isDate ? parseDate(text.trim()) : rounded(number / spec.scale, 15);
      return Number.isFinite(value) ? value : text;
    },
  };
})();
