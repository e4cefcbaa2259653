// Announces an update once all of it has arrived. Only a tap reloads the page.

/**
 * @param {string} label
 * @param {() => void} onclick
 * @returns {HTMLButtonElement}
 */
const button = (label, onclick) => Object.assign(document.createElement("button"), { textContent: label, onclick });

/** @param {ServiceWorker} worker One that is installed, and waits to take over. */
export function announceUpdate(worker) {
  const banner = document.getElementById("update");
  if (!banner) return;
  const text = Object.assign(document.createElement("p"), { textContent: "A new version is ready. Your saved work stays as it is." });
  const update = () => {
    // Another tab may have switched to it already.
    if (worker.state !== "installed") return location.reload();
    worker.addEventListener("statechange", () => worker.state === "activated" && location.reload());
    worker.postMessage("take over");
  };
  banner.hidden = false;
  banner.replaceChildren(text, button("Update now", update), button("Later", () => (banner.hidden = true)));
}
