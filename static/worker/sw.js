// Keeps one whole version of the app for use offline. scripts/lib/finish.mjs fills in BUILD.

/** @type {{ version: string, files: Record<string, string> }} Each file's name, and its subresource-integrity hash. */
const BUILD = { version: "", files: {} };

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const SCOPE = worker.registration.scope;
// Caches belong to the whole origin, so each copy of the app puts its own address in their names.
const FAMILY = `lifecost ${SCOPE} `;
const CACHE = FAMILY + BUILD.version;
const PAGE = "index.html";
/** The page runs without its manifest and icons, and some hosts will not serve them. */
const REQUIRED = Object.keys(BUILD.files).filter((name) => name === PAGE || name.endsWith(".wasm"));

/**
 * A text file as it was built, without what hosts do to one: other line ends, and additions at the end of a page's head
 * or body. scripts/lib/finish.mjs ends the page's head with its style, and its body with its script.
 * @param {string} name
 * @param {ArrayBuffer} bytes
 * @returns {BufferSource}
 */
function asBuilt(name, bytes) {
  const text = new TextDecoder().decode(bytes).replace(/\r\n?/g, "\n");
  const page = name === PAGE && /^(.*?<\/style>).*?(<body data-.*?<\/script>)/s.exec(text);
  return new TextEncoder().encode(page ? `${page[1]}</head>${page[2]}</body></html>\n` : text);
}

/**
 * @param {BufferSource} bytes
 * @returns {Promise<string>}
 */
async function integrity(bytes) {
  return `sha256-${btoa(String.fromCharCode(...new Uint8Array(await crypto.subtle.digest("SHA-256", bytes))))}`;
}

/**
 * @param {string} name
 * @returns {Promise<Response | Failure>} A file that is cut short, or is from another version, fails its hash.
 */
async function fetchChecked(name) {
  let response, bytes;
  try {
    // A host may send a missing file to another site's error page, which would look like a failed connection.
    response = await fetch(name, { cache: "no-cache", redirect: REQUIRED.includes(name) ? "follow" : "manual" });
    if (!response.ok) return { cause: "missing", file: name };
    bytes = await response.arrayBuffer();
  } catch {
    return { cause: "connection", file: name };
  }
  const expected = BUILD.files[name];
  if ((await integrity(bytes)) !== expected && (await integrity(asBuilt(name, bytes))) !== expected) return { cause: "changed", file: name };
  // A cache refuses "Vary: *". A new response also has no record of a redirect, which a page load would refuse.
  const headers = new Headers(response.headers);
  headers.delete("vary");
  return new Response(bytes, { headers });
}

/**
 * Stores the whole version or none of it.
 * @returns {Promise<Failure | undefined>}
 */
async function storeAll() {
  const names = Object.keys(BUILD.files);
  const fetched = await Promise.all(names.map(fetchChecked));
  for (const [index, found] of fetched.entries()) {
    if (!(found instanceof Response) && (found.cause === "connection" || REQUIRED.includes(names[index]))) return found;
  }
  try {
    const cache = await caches.open(CACHE);
    for (const [index, found] of fetched.entries()) if (found instanceof Response) await cache.put(names[index], found);
  } catch {
    await caches.delete(CACHE).catch(() => undefined);
    return { cause: "storage" };
  }
}

/**
 * @param {string} name
 * @returns {Promise<Response | undefined>}
 */
const stored = (name) => caches.match(name, { cacheName: CACHE }).catch(() => undefined);

/** @type {Promise<Failure | undefined> | undefined} */
let refilling;

/**
 * Something else may have cleared the cache: if so, fills it again.
 * @returns {Promise<Failure | undefined>}
 */
async function ensureStored() {
  if ((await Promise.all(REQUIRED.map(stored))).every(Boolean)) return;
  return (refilling ??= storeAll().finally(() => (refilling = undefined)));
}

/** @returns {Promise<void>} */
async function install() {
  const failure = await storeAll();
  if (!failure) return;
  for (const client of await worker.clients.matchAll({ includeUncontrolled: true })) {
    if (client.url.startsWith(SCOPE.slice(0, -1))) client.postMessage(failure);
  }
  throw new Error(`Not installed: ${JSON.stringify(failure)}`);
}

/** @returns {Promise<void>} */
async function dropOlderVersions() {
  const older = (await caches.keys()).filter((name) => name.startsWith(FAMILY) && name !== CACHE);
  await Promise.all(older.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOlderVersions()));
worker.addEventListener("message", (event) => {
  if (event.data === "take over") worker.skipWaiting();
  if (event.data === "check") event.waitUntil(ensureStored().then((failure) => event.ports[0].postMessage(failure)));
});
worker.addEventListener("fetch", (event) => {
  const address = event.request.url.split(/[?#]/)[0];
  const name = address.slice(SCOPE.length) || PAGE;
  if (event.request.method === "GET" && address.startsWith(SCOPE) && Object.hasOwn(BUILD.files, name)) {
    event.respondWith(stored(name).then((found) => found ?? fetch(event.request)));
  }
});
