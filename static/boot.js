// Starts the WebAssembly, from beside the page or, in the single file, from inside it.
(() => {
  const inlined = document.getElementById("wasm")?.textContent;

  // A sandboxed frame, or a page opened from disk, may not fetch the wasm. The single file needs no fetch.
  if (!inlined && (window.origin === "null" || location.protocol === "file:")) {
    location.replace(`lifecost.html${location.hash}`);
    return;
  }

  /**
   * @param {string} base64
   * @returns {Uint8Array<ArrayBuffer>}
   */
  function decode(base64) {
    const text = atob(base64);
    const bytes = new Uint8Array(text.length);
    for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
    return bytes;
  }

  // An embedding page may speak as soon as the frame has loaded, before the wasm can answer.
  /** @type {MessageEvent[]} */
  const early = [];
  /** @param {MessageEvent} event */
  const keep = (event) => void early.push(event);
  addEventListener("message", keep);

  const loading = document.getElementById("loading");
  wasm_bindgen({ module_or_path: inlined ? decode(inlined) : fetch(document.body.dataset.wasm ?? "") }).then(
    () => {
      loading?.remove();
      removeEventListener("message", keep);
      for (const { data, origin, source } of early) dispatchEvent(new MessageEvent("message", { data, origin, source }));
      dispatchEvent(new Event("lifecost:ready"));
    },
    (error) => {
      loading?.remove();
      window.lifecostGuard.crashed(`It could not start: ${error}`);
    },
  );
})();
