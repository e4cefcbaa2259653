// Some hosts serve /app/index.html at /app, with no redirect. Every relative address then points one folder too high.

/** @returns {string} The folder that the page's address may name without its slash, or nothing. */
export const folderWithoutSlash = () => (/(\/|\/index|\.html?)$/i.test(location.pathname) ? "" : `${location.origin}${location.pathname}/`);

/**
 * A host may answer any address with a page, so the content is what counts.
 * @param {string} address
 * @returns {Promise<boolean>}
 */
async function isWasm(address) {
  try {
    return (await (await (await fetch(address)).blob()).slice(0, 4).text()) === "\0asm";
  } catch {
    return false;
  }
}

/**
 * Adds the slash if the wasm is in that folder. There is no reload, which a host that strips slashes would undo.
 * @param {string} wasmFile
 * @returns {Promise<void>}
 */
export async function addMissingSlash(wasmFile) {
  const folder = folderWithoutSlash();
  if (!folder || !(await isWasm(folder + wasmFile))) return;
  history.replaceState(history.state, "", folder + location.search + location.hash);
  for (const link of document.querySelectorAll('link[rel$="icon"], link[rel="manifest"]')) {
    link.setAttribute("href", folder + link.getAttribute("href"));
  }
}
