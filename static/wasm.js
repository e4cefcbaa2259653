// Gets the wasm files: from beside the page or, in the single file, from inside it.

/** @type {Record<string, string[]>} Each part's files. Parts may share a file. */
export const PARTS = JSON.parse(document.body.dataset.parts ?? "{}");
export const [FIRST_FILE] = PARTS.first;
export const IS_SINGLE_FILE = document.getElementById(FIRST_FILE) !== null;

/** @type {Map<string, Promise<Response>>} */
const started = new Map();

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

/**
 * The service worker does not serve a page that was force-reloaded, or opened without its slash. Its copy of a file
 * is right all the same, since a file is named by its content.
 * @param {string} name
 * @returns {Promise<Response>}
 */
async function fetchOrFindStored(name) {
  const fetched = await fetch(name).catch(() => Response.error());
  if (fetched.ok) return fetched;
  return (await window.caches?.match(name)) ?? fetched;
}

/** @param {string} name */
export function prefetch(name) {
  if (!IS_SINGLE_FILE && !started.has(name)) started.set(name, fetchOrFindStored(name).catch(() => Response.error()));
}

/**
 * @param {string} name
 * @returns {Promise<Response | Uint8Array<ArrayBuffer>>}
 */
export async function source(name) {
  prefetch(name);
  const fetching = started.get(name);
  // A response can be read only once, so another try fetches again.
  started.delete(name);
  return fetching ?? decode(document.getElementById(name)?.textContent ?? "");
}
