// Runs the built page in a DOM without a browser, and keeps what it draws for a first visit. static/preview.js shows
// that until the wasm has arrived.
import { JSDOM } from "jsdom";

/** The diagram is kept as drawn at these widths, for a phone, a desktop and a tablet, and the nearest is stretched. */
const DRAWN_AT = [355, 550, 770];
const [NARROWEST, WIDEST] = [240, 1000];
const SAYS_NOTHING = /<!---->|\n| opacity="1"| font-family="sans-serif"| stroke="none"| (class|placeholder|value)=""| data-(path|keys|line)="[^"]*"/g;
const PATIENCE_MS = 60_000;

/** @type {() => Promise<void>} */
const settled = () => new Promise((resolve) => setImmediate(resolve));

/**
 * @param {string} page The single file, with only the wasm that the first example needs.
 * @returns {Promise<{ window: import("jsdom").DOMWindow, resize: (width: number) => Promise<void> }>}
 */
async function open(page) {
  /** @type {(() => void)[]} */
  const observers = [];
  let width = NARROWEST;
  class Watcher {
    observe() {}
    disconnect() {}
  }
  class SizeWatcher extends Watcher {
    /** @param {() => void} callback */
    constructor(callback) {
      super();
      observers.push(callback);
    }
  }
  const { window } = new JSDOM(page, {
    url: "http://localhost/",
    runScripts: "dangerously",
    pretendToBeVisual: true,
    beforeParse(blank) {
      const lacking = { TextDecoder, TextEncoder, Response, ResizeObserver: SizeWatcher, IntersectionObserver: Watcher };
      Object.assign(blank, lacking, { matchMedia: () => new blank.EventTarget() });
      Object.defineProperty(blank.Element.prototype, "clientWidth", { get: () => width });
    },
  });
  for (const deadline = Date.now() + PATIENCE_MS; !window.document.querySelector(".plot svg"); await settled()) {
    const crash = window.document.getElementById("crash");
    if (crash || Date.now() > deadline) throw new Error(`The page drew no diagram. ${crash?.textContent ?? ""}`);
  }
  /** @type {(to: number) => Promise<void>} */
  const resize = (to) => {
    width = to;
    observers.forEach((callback) => callback());
    return settled();
  };
  return { window, resize };
}

/**
 * Writes into attributes what the page has set as properties, and drops what only a live page can use.
 * @param {Element} app
 */
function freeze(app) {
  for (const input of app.querySelectorAll("input")) {
    if (input.type === "text") input.setAttribute("value", input.value);
    input.toggleAttribute("checked", input.checked);
  }
  for (const option of app.querySelectorAll("option")) option.toggleAttribute("selected", option.selected);
  for (const part of app.querySelectorAll("dialog, datalist, p.help, .offline-state *, [data-tip]")) part.remove();
  for (const input of app.querySelectorAll("[aria-describedby]")) input.removeAttribute("aria-describedby");
  for (const part of app.querySelectorAll("p[id], span[id]")) part.removeAttribute("id");
  for (const state of app.querySelectorAll(".save-state")) state.textContent = "Loading…";
}

/**
 * @param {string} page
 * @returns {Promise<{ markup: string, style: string }>} The style gives the diagram its live height at every width.
 */
export async function prerender(page) {
  const { window, resize } = await open(page);
  const [app, plot] = [".app", ".plot"].map((selector) => /** @type {Element} */ (window.document.querySelector(selector)));
  const [drawings, rules] = /** @type {string[][]} */ ([[], []]);
  for (let width = NARROWEST, last = ""; width <= WIDEST; width++) {
    await resize(width);
    const height = plot.firstElementChild?.getAttribute("height") ?? "";
    if (height !== last) rules.push(`@container (min-width:${width === NARROWEST ? 0 : width - 0.5}px){#preview svg[role]{height:${height}px}}`);
    last = height;
    if (DRAWN_AT.includes(width)) drawings.push(plot.innerHTML.replace("<svg ", '<svg preserveAspectRatio="none" '));
  }
  const bounds = [0, ...DRAWN_AT.slice(1).map((width, index) => Math.round(Math.sqrt(width * DRAWN_AT[index]))), 99_999];
  DRAWN_AT.forEach((_, index) => {
    rules.push(`@container (min-width:${bounds[index]}px) and (max-width:${bounds[index + 1] - 0.01}px){#preview svg[role]:nth-child(${index + 1}){display:block}}`);
  });
  plot.innerHTML = drawings.join("");
  freeze(app);
  const markup = `<div id="preview" class="app" hidden>${app.innerHTML.replace(SAYS_NOTHING, "")}</div>`;
  window.close();
  return { markup, style: `#preview .plot{container-type:inline-size}#preview svg[role]{display:none;width:100%}${rules.join("")}` };
}
