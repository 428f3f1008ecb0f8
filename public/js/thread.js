/**
 * Starts a module as a Web Worker, even from a page of another origin or a sandboxed frame.
 * @param {string} address
 * @param {string} [name]
 * @returns {Worker}
 */
export function startThread(address, name) {
  if (new URL(address).origin === origin) return new Worker(address, { type: "module", name });
  // Only a blob has such a page's origin, and in a sandbox only a classic script starts from one.
  // It holds back the messages that come before the module can listen.
  const script = `
    const early = [];
    const hold = ({ data }) => early.push(data);
    addEventListener("message", hold);
    import(${JSON.stringify(address)}).then(() => {
      removeEventListener("message", hold);
      for (const data of early) dispatchEvent(new MessageEvent("message", { data }));
    }, reportError);`;
  return new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })), { name });
}
