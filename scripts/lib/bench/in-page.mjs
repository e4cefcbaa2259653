// Functions that the benchmark sends to the page. Each must stand alone.

/** @typedef {{ firstResult?: number, alive?: number, memory?: WebAssembly.Memory, runStarted?: number, painted(): Promise<unknown>, formulajs: { NPV(rate: number, flows: number[]): number } }} Probes */

/** Runs before the page: notes the wasm's memory, when the first chart is painted, and when a long run starts. */
export function installProbes() {
  const probes = /** @type {Probes} */ (/** @type {unknown} */ (window));
  // A message that is posted within a frame arrives after its paint.
  probes.painted = () =>
    new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = resolve;
      port2.postMessage(null);
    });
  const instantiate = WebAssembly.instantiateStreaming;
  WebAssembly.instantiateStreaming = async (source, imports) => {
    const made = await instantiate(source, imports);
    probes.memory ??= /** @type {WebAssembly.Memory} */ (made.instance.exports.memory);
    return made;
  };
  const watcher = new MutationObserver(() => {
    if (![...document.querySelectorAll(".plot svg")].some((svg) => !svg.closest("[hidden]"))) return;
    watcher.disconnect();
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => (probes.firstResult = performance.now());
    requestAnimationFrame(() => port2.postMessage(null));
  });
  watcher.observe(document, { childList: true, subtree: true, attributeFilter: ["hidden"] });
  addEventListener("lifecost:started", () => requestAnimationFrame(() => probes.painted().then(() => (probes.alive = performance.now()))));
  // src/ui/views/runs.rs starts a run 120 ms after the last change.
  const schedule = window.setTimeout;
  /** @type {(task: () => void, delay: number) => unknown} */
  const noting = (task, delay) => schedule(() => (delay === 120 && (probes.runStarted = performance.now()), task()), delay);
  Object.assign(window, { setTimeout: noting });
}

/** @returns {number} */
export const wasmBytes = () => /** @type {Probes} */ (/** @type {unknown} */ (window)).memory?.buffer.byteLength ?? NaN;

/**
 * Types in the discount rate at the start of a frame, and times until that frame's script, layout and paint are done.
 * @param {{ count: number, from?: number, id?: string, least?: number }} options
 * @returns {Promise<number[]>} Milliseconds for each edit.
 */
export async function typeRates({ count, from = 0, id = "field-economics-discount_rate", least = 5 }) {
  const input = /** @type {HTMLInputElement} */ (document.getElementById(id));
  const verdict = () => document.querySelector(".verdict")?.textContent;
  const times = [];
  for (let edit = from; edit < from + count; edit++) {
    const before = verdict();
    // Leaving the field makes each edit a step of its own in the undo history.
    input.dispatchEvent(new Event("focusout", { bubbles: true }));
    await new Promise(requestAnimationFrame);
    const started = performance.now();
    input.value = (least + (edit % 500) / 100).toFixed(2);
    input.dispatchEvent(new Event("input", { bubbles: true }));
    await /** @type {Probes} */ (/** @type {unknown} */ (window)).painted();
    times.push(performance.now() - started);
    if (verdict() === before) throw new Error("The result did not follow the keystroke.");
  }
  return times;
}

/**
 * Moves the first range input to and fro, once a frame, and times each move as a keystroke is timed.
 * @param {string} selector
 * @returns {Promise<number[]>} Milliseconds for each move.
 */
export async function dragToAndFro(selector) {
  const input = /** @type {HTMLInputElement} */ (document.querySelector(selector));
  const drawing = () => document.querySelector(".plot")?.innerHTML;
  const times = [];
  input.dispatchEvent(new Event("pointerdown", { bubbles: true }));
  for (let move = 0; move < 110; move++) {
    const before = drawing();
    await new Promise(requestAnimationFrame);
    const started = performance.now();
    input.stepUp(move % 20 < 10 ? 1 : -1);
    input.dispatchEvent(new Event("input", { bubbles: true }));
    await /** @type {Probes} */ (/** @type {unknown} */ (window)).painted();
    times.push(performance.now() - started);
    if (drawing() === before) throw new Error("The chart did not follow the drag.");
  }
  return times.slice(10);
}

/**
 * Changes the seed, and times the run that follows until its tables and charts are in the page.
 * @param {number} seed
 * @returns {Promise<number>}
 */
export async function timeMonteCarlo(seed) {
  const input = /** @type {HTMLInputElement} */ (document.getElementById("field-analysis-seed"));
  const run = /** @type {Element} */ (document.querySelector(".run"));
  input.value = String(seed);
  input.dispatchEvent(new Event("input", { bubbles: true }));
  await new Promise((resolve) => new MutationObserver(() => run.ariaBusy === "false" && resolve(null)).observe(run, { attributes: true }));
  if (!run.textContent?.includes("10,000 draws")) throw new Error("The run did not finish.");
  return performance.now() - (/** @type {Probes} */ (/** @type {unknown} */ (window)).runStarted ?? NaN);
}

/**
 * 10,000 passes of formula.js's NPV over each line's yearly amounts. Building the amounts is not timed.
 * @param {{ lines: import("./workload.mjs").Line[], years: number }} work
 * @returns {number}
 */
export function timeFormulaJs({ lines, years }) {
  const { NPV } = /** @type {Probes} */ (/** @type {unknown} */ (window)).formulajs;
  const flows = lines.map((line) => Array.from({ length: years }, (_, year) => (Number(line.unit_cost) || 1) * 1.03 ** (year + 1)));
  const started = performance.now();
  let total = 0;
  for (let draw = 0; draw < 10_000; draw++) for (const line of flows) total += NPV(0.05 + draw * 7e-6, line);
  if (!(total > 0)) throw new Error("NPV gave no result.");
  return performance.now() - started;
}

/**
 * Opens the Library, and times until it is painted.
 * @returns {Promise<number>}
 */
export async function timeLibrary() {
  const started = performance.now();
  [...document.querySelectorAll("button")].find((button) => button.textContent === "Library")?.click();
  while (!document.querySelector("dialog[open] .saved")) await new Promise(requestAnimationFrame);
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  return performance.now() - started;
}
