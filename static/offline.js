// Registers the service worker, and finds out whether the page would open with no connection, and if not, why.
import { announceUpdate } from "./updates.js";
import { IS_SINGLE_FILE } from "./wasm.js";

const SCRIPT = document.body.dataset.worker ?? "";
const KEEP_A_COPY = "A copy of lifecost.html saved on this device opens with no connection.";
const BLOCKED = `This browser blocks the storage or the service worker that keeps Lifecost, as a private window may. ${KEEP_A_COPY}`;
const ARRIVING = "Lifecost has not all been stored on this device yet. Stay connected for a moment.";
/** A worker that takes longer than this to answer is fetching its files again, or is stuck. */
const PATIENCE_MS = 2000;

/** @type {Record<Failure["cause"], (file?: string) => string>} */
const FAILURES = {
  connection: (file) => `The connection failed while fetching ${file}. Lifecost tries again when it is next online.`,
  missing: (file) => `The host does not serve ${file}. Whoever runs the site should upload all of Lifecost’s files.`,
  changed: (file) => `The host’s ${file} is altered, or from another version. Whoever runs the site should upload all of Lifecost’s files again.`,
  storage: () => "This browser’s storage is full or blocked, so Lifecost’s files could not be kept. Make room, and reload the page.",
};

/**
 * Leaves the state where src/browser/host.rs reads it.
 * @param {boolean} ready
 * @param {string} why
 */
function publish(ready, why) {
  window.lifecostOffline = { ready, why };
  dispatchEvent(new Event("lifecost:offline"));
}

/** @param {Failure} failure */
const publishFailure = ({ cause, file }) => publish(false, FAILURES[cause](file));

/** @returns {string} Why there can be no service worker, or nothing if there can. */
function obstacle() {
  if (IS_SINGLE_FILE) return `This is the single file, which the browser fetches at each visit. ${KEEP_A_COPY}`;
  if (!SCRIPT) return "This is a development build, which has no service worker.";
  if (!isSecureContext) return `This site uses plain http, and browsers keep a page for offline use only over https. ${KEEP_A_COPY}`;
  try {
    return navigator.serviceWorker ? "" : BLOCKED;
  } catch {
    return BLOCKED;
  }
}

/**
 * Asks the active worker whether it holds its whole version. It fetches what has been cleared before it answers.
 * @param {ServiceWorkerRegistration} registration
 */
function checkStored({ active, scope }) {
  if (!active) return;
  const slow = setTimeout(() => publish(false, ARRIVING), PATIENCE_MS);
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = ({ data: failure }) => {
    clearTimeout(slow);
    if (failure) publishFailure(failure);
    else if (![scope, `${scope}index.html`].includes(location.href.split(/[?#]/)[0])) publish(false, `Only ${scope} opens with no connection. Use that address.`);
    else publish(true, `All of Lifecost is stored on this device, and ${scope} opens with no connection.`);
  };
  active.postMessage("check", [port2]);
}

/** @param {ServiceWorkerRegistration} registration */
function watch(registration) {
  /** @param {ServiceWorker | null} worker */
  const follow = (worker) => {
    if (!worker) return;
    const onChange = () => {
      if (worker.state === "installed" && registration.active) announceUpdate(worker);
      if (worker.state === "activated") checkStored(registration);
    };
    worker.onstatechange = onChange;
    if (worker.state === "installed") onChange();
  };
  [registration.waiting, registration.installing].forEach(follow);
  registration.onupdatefound = () => follow(registration.installing);
}

/** @type {ServiceWorkerRegistration | undefined} */
let watched;

/**
 * Registers the worker if there is none, as after a failed install or cleared site data, or else looks for an update.
 * @returns {Promise<void>}
 */
async function refresh() {
  try {
    const registration = await navigator.serviceWorker.register(SCRIPT);
    if (!registration.active && window.lifecostOffline?.ready !== false) publish(false, ARRIVING);
    checkStored(registration);
    // Offline, the look for an update fails and the next one tries again.
    if (registration === watched) registration.update().catch(() => undefined);
    else watch((watched = registration));
  } catch {
    const response = await fetch(SCRIPT, { cache: "no-cache" }).catch(() => undefined);
    const isScript = response?.ok && /script/.test(response.headers.get("content-type") ?? "");
    if (isScript) publish(false, BLOCKED);
    else publishFailure({ cause: response ? "missing" : "connection", file: SCRIPT });
  }
}

/** @returns {Promise<ServiceWorkerRegistration | undefined>} This copy's own, if it has an active worker. */
async function activeRegistration() {
  const registration = await navigator.serviceWorker.getRegistration().catch(() => undefined);
  return registration?.active?.scriptURL === new URL(SCRIPT, location.href).href ? registration : undefined;
}

/** Call it once the page's address is final. */
export function keepForOffline() {
  if (/[#&](embed|view=offer)(&|$)/.test(location.hash)) return;
  if (location.protocol === "file:") return publish(true, "This file is on this device and holds all of Lifecost, so it needs no connection.");
  if (obstacle()) return publish(false, obstacle());

  activeRegistration().then((registration) => (registration ? checkStored(registration) : window.lifecostOffline || publish(false, ARRIVING)));
  // An install has failed. A failed update leaves the active version as it was.
  navigator.serviceWorker.onmessage = async ({ data: failure, source }) => {
    const isOwn = source instanceof ServiceWorker && source.scriptURL === new URL(SCRIPT, location.href).href;
    if (isOwn && !(await activeRegistration())) publishFailure(failure);
  };
  // The worker's downloads must not hold up the page's own.
  addEventListener("lifecost:ready", () => {
    refresh();
    // An installed app may stay open for weeks.
    addEventListener("online", refresh);
    document.addEventListener("visibilitychange", () => document.hidden || refresh());
  });
}
