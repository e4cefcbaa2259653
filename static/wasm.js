// Gets a wasm file: from beside the page or, in the single file, from inside it.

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

/** @param {"first" | "later"} part */
export function prefetch(part) {
  const name = document.body.dataset[part];
  if (name && !started.has(part)) started.set(part, fetch(name).catch(() => Response.error()));
}

/**
 * @param {"first" | "later"} part
 * @returns {Promise<Response | Uint8Array<ArrayBuffer>>}
 */
export async function source(part) {
  prefetch(part);
  const fetching = started.get(part);
  // A response can be read only once, so another try fetches again.
  started.delete(part);
  return fetching ?? decode(document.getElementById(part)?.textContent ?? "");
}
