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
