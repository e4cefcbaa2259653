// Keeps one whole version of the app for use offline. scripts/lib/finish.mjs fills in BUILD.

/** @type {{ version: string, files: Record<string, string> }} Each file's name, and its subresource-integrity hash. */
const BUILD = { version: "", files: {} };

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const SCOPE = worker.registration.scope;
// Caches belong to the whole origin, so each copy of the app puts its own address in their names.
const FAMILY = `lifecost ${SCOPE} `;
const CACHE = FAMILY + BUILD.version;

/**
 * Stores every file or none. A file that is cut off, or is from another version, fails its hash.
 * @returns {Promise<void>}
 */
async function storeAll() {
  const fetched = await Promise.all(
    Object.entries(BUILD.files).map(async ([name, integrity]) => {
      const response = await fetch(name, { integrity, cache: "no-cache" });
      if (!response.ok) throw new Error(`${name}: ${response.status}`);
      // A new response has no record of a redirect, which a page load would refuse.
      return { name, response: new Response(await response.blob(), { headers: response.headers }) };
    }),
  );
  const cache = await caches.open(CACHE);
  try {
    await Promise.all(fetched.map(({ name, response }) => cache.put(name, response)));
  } catch (error) {
    await caches.delete(CACHE);
    throw error;
  }
}

/** @returns {Promise<void>} */
async function dropOlderVersions() {
  const older = (await caches.keys()).filter((name) => name.startsWith(FAMILY) && name !== CACHE);
  await Promise.all(older.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * @param {FetchEvent} event
 * @param {string} name
 * @returns {Promise<Response>}
 */
async function respond(event, name) {
  const cached = await caches.match(name, { cacheName: CACHE, ignoreVary: true });
  // Something else has cleared the cache: fill it again for next time.
  if (!cached && name === "index.html") event.waitUntil(storeAll().catch(() => undefined));
  return cached ?? fetch(event.request);
}

worker.addEventListener("install", (event) => event.waitUntil(storeAll()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOlderVersions()));
worker.addEventListener("message", (event) => event.data === "take over" && worker.skipWaiting());
worker.addEventListener("fetch", (event) => {
  const address = event.request.url.split(/[?#]/)[0];
  const name = address.slice(SCOPE.length) || "index.html";
  if (event.request.method === "GET" && address.startsWith(SCOPE) && Object.hasOwn(BUILD.files, name)) {
    event.respondWith(respond(event, name));
  }
});
