// Registers the service worker, and announces an update once all of it has arrived. Only a tap reloads the page.
addEventListener("lifecost:ready", async () => {
  const banner = document.getElementById("update");
  const script = document.body.dataset.worker;
  if (!banner || !script || /[#&]embed(&|$)/.test(location.hash)) return;

  /**
   * @param {string} label
   * @param {() => void} onclick
   * @returns {HTMLButtonElement}
   */
  const button = (label, onclick) => Object.assign(document.createElement("button"), { textContent: label, onclick });

  /** @param {ServiceWorker} worker */
  const announce = (worker) => {
    const text = Object.assign(document.createElement("p"), { textContent: "A new version is ready. Your saved work stays as it is." });
    const update = () => {
      // Another tab may have switched to it already.
      if (worker.state !== "installed") return location.reload();
      worker.addEventListener("statechange", () => worker.state === "activated" && location.reload());
      worker.postMessage("take over");
    };
    banner.hidden = false;
    banner.replaceChildren(text, button("Update now", update), button("Later", () => (banner.hidden = true)));
  };

  try {
    const registration = await navigator.serviceWorker.register(script);
    /** @param {ServiceWorker | null} worker */
    const watch = (worker) => {
      const check = () => worker?.state === "installed" && registration.active && announce(worker);
      worker?.addEventListener("statechange", check);
      check();
    };
    watch(registration.waiting);
    watch(registration.installing);
    registration.addEventListener("updatefound", () => watch(registration.installing));
    // An installed app may stay open for weeks. Offline, the look fails and the next one tries again.
    const look = () => document.hidden || registration.update().catch(() => undefined);
    addEventListener("online", look);
    document.addEventListener("visibilitychange", look);
  } catch {
    // Plain http, a private window or blocked storage: the page works, but not offline.
  }
});
export {};
