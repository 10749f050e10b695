// The page's scripts that need no browser, with a database in memory.
import "fake-indexeddb/auto";
import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { runInThisContext } from "node:vm";

export const fileAt = (path) => readFileSync(new URL(`../../${path}`, import.meta.url));

export const vaxboard = (globalThis.vaxboard = { randomId: randomUUID });
for (const name of ["draft", "files", "numbers", "project", "saving", "session", "store", "undo"])
  runInThisContext(fileAt(`assets/scripts/${name}.js`).toString());

export const draftOf = (own = {}) => ({ model: "seirs", title: "", parameters: { r0: 2 }, strategies: [], ...own });
export const screenOf = (own = {}) => ({ draft: draftOf(), view: "compare", options: {}, ...own });
