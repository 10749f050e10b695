import assert from "node:assert/strict";
import { test } from "node:test";
import { draftOf, screenOf, vaxboard } from "./load.mjs";

const { applied } = vaxboard.draft;
const card = (name, own = {}) => ({ name, colour: 0, auto_name: false, ...own });

test("an edit makes a new draft, and shares what it left alone", () => {
  const before = screenOf();
  const { draft } = applied(before, { set: { "parameters.r0": 3 } });
  assert.deepEqual([before.draft.parameters.r0, draft.parameters.r0], [2, 3]);
  assert.equal(draft.strategies, before.draft.strategies);
});

test("a new card gets a name and a colour of its own, and suggestions step aside", () => {
  const before = screenOf({ draft: draftOf({ strategies: [card("A"), card("B", { suggested: true, colour: 1 })] }) });
  const { draft, options } = applied(before, { add: card("A") });
  assert.deepEqual(draft.strategies.map(({ name, colour }) => [name, colour]), [["A", 0], ["A (2)", 1]]);
  assert.equal(options.focus, "2");
});

test("a tie follows its card when another is removed", () => {
  const strategies = [card("A"), card("B"), card("C", { same_doses_as: 1 })];
  const { draft } = applied(screenOf({ draft: draftOf({ strategies }) }), { remove: 0 });
  assert.equal(draft.strategies[1].same_doses_as, 0);
});

test("a revision keeps the options, and another scenario keeps only the files", () => {
  const before = screenOf({ options: { tool: "spend", "data-upload": "a" } });
  assert.deepEqual(applied(before, { draft: draftOf(), keepsOptions: true }).options, before.options);
  assert.deepEqual(applied(before, { draft: draftOf() }).options, { "data-upload": "a" });
});

test("a typed number is read in any usual form, and one that could be a thousandfold out is doubted", () => {
  const spec = { scale: 1, limits: [0, 1e15] };
  const read = (text, own = spec) => vaxboard.numbers.value(text, own);
  assert.deepEqual(["1.250,50", "$10,000,000", "10M", "10 million dollars", "0,5", "1e-4"].map((text) => read(text)), [1250.5, 1e7, 1e7, 1e7, 0.5, 1e-4]);
  assert.equal(read("ten"), "ten");
  assert.equal(read("1,250", { scale: 1, limits: [0, 100] }), 1.25);
  assert.equal(vaxboard.numbers.parseNumber("24,000", true), 24000);
  assert.deepEqual(vaxboard.numbers.doubt("250.000", spec), { taken: "250", other: "250 thousand", value: 250000 });
  assert.equal(vaxboard.numbers.doubt("250.5", spec), null);
});
