// Starts the WebAssembly.
import "./crash.js";
import { addMissingSlash, folderWithoutSlash } from "./address.js";
import init from "./lifecost.js";
import { keepForOffline } from "./offline.js";
import { FIRST_FILE, IS_SINGLE_FILE, PARTS, prefetch, source } from "./wasm.js";

/** An embedding page may speak as soon as the frame has loaded, before the wasm can answer. */
function holdEarlyMessages() {
  /** @type {MessageEvent[]} */
  const early = [];
  /** @param {MessageEvent} event */
  const hold = (event) => {
    early.push(event);
    event.stopImmediatePropagation();
  };
  addEventListener("message", hold);
  addEventListener("lifecost:ready", () => {
    removeEventListener("message", hold);
    for (const { data, origin, source } of early.splice(0)) dispatchEvent(new MessageEvent("message", { data, origin, source }));
  });
}

/** The browser is slow the first time that it formats money or opens storage. Let that be while the wasm downloads. */
function warmUp() {
  try {
    new Intl.NumberFormat(navigator.language, { style: "currency", currency: "INR" }).formatToParts(1);
    if (!location.hash) localStorage.getItem("lifecost.current");
  } catch {
    // The page copes with an odd language and with blocked storage when it meets them.
  }
}

/** @returns {Promise<void>} */
async function start() {
  holdEarlyMessages();
  if (!IS_SINGLE_FILE) await addMissingSlash(FIRST_FILE);
  prefetch(FIRST_FILE);
  // A link may lead to any view, so it needs the whole page at once.
  if (location.hash) PARTS.later?.forEach(prefetch);
  keepForOffline();
  warmUp();
  try {
    await init({ module_or_path: await source(FIRST_FILE) });
  } catch (error) {
    window.lifecostGuard.crashed(`It could not start: ${error}`);
  }
  document.getElementById("loading")?.remove();
}

// A sandboxed frame, or a page opened from disk, may not fetch the wasm. The single file needs no fetch.
if (!IS_SINGLE_FILE && (window.origin === "null" || location.protocol === "file:")) {
  location.replace(`${folderWithoutSlash()}lifecost.html${location.hash}`);
} else {
  start();
}
