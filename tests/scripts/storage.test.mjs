import assert from "node:assert/strict";
import { beforeEach, test } from "node:test";
import { gzipSync, inflateSync } from "node:zlib";
import { draftOf, fileAt, screenOf, vaxboard } from "./load.mjs";

const { store, saving, project } = vaxboard;
const FILE = { token: "map", name: "map.json", salt: "s", bytes: new Uint8Array([1, 2, 255]) };

beforeEach(store.clear);

async function saved(screen = screenOf()) {
  const work = saving.begun({ screen });
  await saving.saver(() => {})(work, true);
  return work;
}

// Past the store's own checks.
async function put(records) {
  const database = await new Promise((resolve) => {
    indexedDB.open("vaxboard").onsuccess = ({ target }) => resolve(target.result);
  });
  const transaction = database.transaction(Object.keys(records), "readwrite");
  for (const [name, all] of Object.entries(records)) all.forEach((own) => transaction.objectStore(name).put(own));
  await new Promise((resolve) => (transaction.oncomplete = resolve));
  database.close();
}

test("work comes back with its files, and a file that it no longer uses goes", async () => {
  vaxboard.files.hold([FILE]);
  const screen = screenOf({ options: { "data-boundaries": "map", colour: "deaths" } });
  const work = await saved(screen);
  const record = await store.load(work.id);
  assert.deepEqual(saving.restored(record).screen, screen);
  assert.deepEqual(record.files[0].bytes, FILE.bytes);
  await saving.saver(() => {})(Object.assign(work, { screen: screenOf() }), true);
  assert.deepEqual((await store.load(work.id)).files, []);
});

test("looking at an example saves nothing", async () => {
  await saving.saver(() => {})(saving.begun({ screen: screenOf() }), false);
  assert.deepEqual(await store.list(), []);
});

test("of two tabs' edits, the later becomes a copy, and its tab is told", async () => {
  const { id } = await saved();
  const tabs = [saving.restored(await store.load(id)), saving.restored(await store.load(id))];
  const told = [];
  for (const [place, work] of tabs.entries()) {
    work.screen = screenOf({ draft: draftOf({ title: `Tab ${place}` }) });
    await saving.saver((_, { isCopy }) => isCopy && told.push(place))(work, true);
  }
  assert.deepEqual((await store.list()).map(({ title }) => title).sort(), ["Tab 0", "Tab 1"]);
  assert.equal((await store.load(id)).body.draft.title, "Tab 0");
  assert.deepEqual(told, [1]);
});

test("a save that fails leaves the last one whole, and says so", async () => {
  const work = await saved();
  work.screen = screenOf({ draft: draftOf({ title: "Lost", notes() {} }) });
  await saving.saver(() => {})(work, true);
  assert.equal(work.status, "failed");
  assert.equal((await store.load(work.id)).summary.title, "");
});

test("a damaged record does not hide the others", async () => {
  const { id } = await saved();
  await put({ summaries: [{ id: "bad", title: 5 }] });
  assert.deepEqual((await store.list()).map((own) => [own.id, own.isDamaged]), [[id, undefined], ["bad", true]]);
  await assert.rejects(store.load("bad"), { reason: /damaged/ });
});

test("the first stored form still opens whole", async () => {
  const records = JSON.parse(fileAt("tests/formats/work/stored-1.json"));
  records.files = records.files.map((file) => ({ ...file, bytes: project.fromBase64(file.bytes) }));
  await put(records);
  const [{ id, title }] = await store.list();
  const work = saving.restored(await store.load(id));
  assert.deepEqual([title, work.versions[0].name], ["Four districts", "Before"]);
  assert.equal(work.screen.options["data-settled"], '{"Damson":"DAMSEN"}');
  assert.equal(vaxboard.files.among(vaxboard.files.tokensOf({ ...work.screen, ...work }))[0].name, "shapes.json");
});

test("the first project file still opens whole, and is written as it is read", async () => {
  const found = await project.read(new Blob([fileAt("tests/formats/work/project-1.vaxboard")]));
  assert.deepEqual([found.draft.title, found.versions[0].name, found.files[0].name], ["Four districts", "Before", "shapes.json"]);
  assert.deepEqual(await project.read(new Blob([await project.write(found)])), found);
});

test("a project file that is cut, newer, misshapen or too large is refused", async () => {
  const whole = { format: "vaxboard-project", version: 1, ...screenOf(), versions: [], files: [] };
  const packed = (own) => gzipSync(JSON.stringify({ ...whole, ...own }));
  for (const [content, reason] of [
    [packed({}).subarray(0, -9), /damaged/],
    [packed({ version: 2 }), /newer/],
    [packed({ versions: [5] }), /damaged/],
    [packed({ options: { a: 5 } }), /damaged/],
    [packed({ files: [{ ...FILE, content: "%" }] }), /damaged/],
    [gzipSync(Buffer.alloc(101 * 2 ** 20, " ")), /100 MB/],
  ])
    await assert.rejects(project.read(new Blob([content])), { reason });
});

test("a link is the draft, deflated", async () => {
  const draft = draftOf({ title: "Côte d’Ivoire" });
  assert.deepEqual(JSON.parse(inflateSync(Buffer.from(await project.link(draft), "base64url"))), draft);
});
