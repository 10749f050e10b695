import assert from "node:assert/strict";
import { test } from "node:test";
import { draftOf, screenOf, vaxboard } from "./load.mjs";

vaxboard.address = { mark() {}, checkpoint() {} };

async function opened() {
  const session = vaxboard.session({ model: "seirs", onScreen() {}, onWork() {}, onNotice() {} });
  await session.open({ work: vaxboard.saving.begun({ screen: screenOf() }) }, "It");
  const state = () => {
    const { id, screen, versions } = session.work();
    return { id, draft: screen.draft, held: vaxboard.draft.parted(screen.options)[0], versions };
  };
  return { ...session, state };
}

test("any run of edits is undone to the start, and redone to the end", async () => {
  const session = await opened();
  let seed = 7;
  const below = (most) => (seed = (seed * 48271) % 2147483647) % most;
  const edits = [
    (n) => ({ set: { "parameters.r0": 3 + n } }),
    (n) => ({ add: { name: `Card ${n}` } }),
    (n) => ({ options: { "data-settled": String(n) } }),
    (n) => ({ draft: draftOf({ title: String(n) }), keepsOptions: true, isNewWork: true }),
    (n) => ({ versions: [{ name: String(n), made: n, draft: draftOf(), options: {} }] }),
  ];
  const states = [session.state()];
  for (let n = 0; n < 200; n++) {
    session.act(edits[below(edits.length)](n));
    session.act({ view: ["compare", "data"][below(2)] });
    states.push(session.state());
  }
  for (const state of states.slice(0, -1).reverse()) {
    session.undo();
    assert.deepEqual(session.state(), state);
  }
  session.undo();
  for (const state of states.slice(1)) {
    session.redo();
    assert.deepEqual(session.state(), state);
  }
});

test("a drag is one step, and an edit ends what could be redone", async () => {
  const session = await opened();
  for (const r0 of [3, 4, 5]) session.act({ set: { "parameters.r0": r0 }, isSliding: true }, "drag");
  session.undo();
  assert.equal(session.state().draft.parameters.r0, 2);
  session.act({ set: { title: "Mine" } });
  session.redo();
  assert.equal(session.state().draft.parameters.r0, 2);
});
