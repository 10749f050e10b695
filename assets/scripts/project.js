// Work as a project file, and a scenario as a link or a file. None of it needs the server.
vaxboard.project = (() => {
  const FORMAT = "vaxboard-project";
  const VERSION = 1;
  const MOST_MEGABYTES = 100; // Unpacked. models/projects.py has the same.
  const LONGEST_SCENARIO = 2 * 2 ** 20;
  const DAMAGED = { reason: "The project file is damaged or incomplete; ask for it again." };
  const TOO_LARGE = { reason: `The project file is too large; the limit is ${MOST_MEGABYTES} MB, unpacked.` };

  const packed = async (blob, format) =>
    new Uint8Array(await new Response(blob.stream().pipeThrough(new CompressionStream(format))).arrayBuffer());

  async function unpacked(blob) {
    let size = 0;
    const bounded = new TransformStream({
      transform(chunk, onward) {
        if ((size += chunk.length) > MOST_MEGABYTES * 2 ** 20) onward.error(TOO_LARGE);
        else onward.enqueue(chunk);
      },
    });
    try {
      const stream = blob.stream().pipeThrough(new DecompressionStream("gzip")).pipeThrough(bounded);
      return await new Response(stream).json();
    } catch {
      throw size > MOST_MEGABYTES * 2 ** 20 ? TOO_LARGE : DAMAGED;
    }
  }

  function toBase64(bytes) {
    const parts = [];
    for (let at = 0; at < bytes.length; at += 2 ** 15)
      parts.push(String.fromCharCode.apply(null, bytes.subarray(at, at + 2 ** 15)));
    return btoa(parts.join(""));
  }

  function fromBase64(text) {
    const characters = atob(text);
    return new Uint8Array(characters.length).map((_, at) => characters.charCodeAt(at));
  }

  return {
    toBase64,
    fromBase64,

    async isProject(blob) {
      const [first, second] = new Uint8Array(await blob.slice(0, 2).arrayBuffer());
      return first === 0x1f && second === 0x8b;
    },

    write({ draft, view, options, versions, files }) {
      const held = files.map(({ token, name, salt, bytes }) => ({ token, name, salt, content: toBase64(bytes) }));
      const whole = { format: FORMAT, version: VERSION, draft, view, options, versions, files: held };
      const text = new Blob([JSON.stringify(whole)]);
      return text.size > MOST_MEGABYTES * 2 ** 20 ? Promise.reject(TOO_LARGE) : packed(text, "gzip");
    },

    async read(blob) {
      const whole = await unpacked(blob);
      if (whole?.format !== FORMAT) throw DAMAGED;
      if (whole.version !== VERSION) throw { reason: "The project file needs a newer Vaxboard." };
      const { draft, view, options, versions } = whole;
      if (!vaxboard.store.isBody(whole) || typeof view !== "string") throw DAMAGED;
      const texts = [whole, ...versions].flatMap((state) => Object.values(state.options));
      if (!texts.every((text) => typeof text === "string")) throw DAMAGED;
      try {
        const files = whole.files.map(({ token, name, salt, content }) => {
          if (![token, name, salt].every((text) => typeof text === "string")) throw DAMAGED;
          return { token, name, salt, bytes: fromBase64(content) };
        });
        return { draft, view, options, versions, files };
      } catch {
        throw DAMAGED;
      }
    },

    // As models/links.py reads it.
    async link(draft) {
      const text = toBase64(await packed(new Blob([JSON.stringify(draft)]), "deflate"));
      return text.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
    },

    scenarioFile(draft) {
      const readable = new Blob([JSON.stringify(draft, null, 2), "\n"]);
      return readable.size <= LONGEST_SCENARIO ? readable : new Blob([JSON.stringify(draft)]);
    },
  };
})();
