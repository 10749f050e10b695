// The user's files, by the secret under which the server keeps each for a while.
vaxboard.files = (() => {
  const held = new Map();
  const NAMED_BY = ["data-upload", "data-boundaries"];

  async function upload({ salt, bytes }) {
    const address = vaxboard.route(`uploads?${new URLSearchParams({ salt })}`);
    const { token, error } = await (await fetch(address, { method: "POST", body: new Blob([bytes]) })).json();
    if (!token) throw { reason: error };
    return token;
  }

  return {
    // Returns it as a request names it.
    async send(blob) {
      const bytes = new Uint8Array(await blob.arrayBuffer());
      const file = { name: blob.name ?? "", salt: vaxboard.randomId(), bytes };
      const token = await upload(file);
      held.set(token, { ...file, token });
      return { name: file.name, token };
    },
    // Says whether any could be.
    async sendAgain(tokens) {
      const sent = await Promise.allSettled(vaxboard.files.among(tokens).map(upload));
      return sent.some(({ status }) => status === "fulfilled");
    },
    hold: (files) => files.forEach((file) => held.set(file.token, file)),
    among: (tokens) => [...new Set(tokens)].map((token) => held.get(token)).filter(Boolean),
    // Those that a piece of work and its versions use.
    tokensOf: ({ options, versions }) =>
      [{ options }, ...versions].flatMap((own) => NAMED_BY.map((key) => own.options[key])).filter(Boolean),
    // One that the server's data folder offers.
    async offered({ name, key }) {
      const response = await fetch(vaxboard.route(`folder/${key}`));
      if (!response.ok) throw { reason: "The server no longer offers it." };
      return new File([await response.blob()], name);
    },
  };
})();
