// Usage: node scripts/lib/bench/main.mjs SITE MINIMAL_PAGE. docs/performance.md explains each figure.
import { readFileSync, readdirSync } from "node:fs";
import { cpus } from "node:os";
import { deflateSync, gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { launchOptions } from "../chromium.mjs";
import { serve } from "../serve.mjs";
import { dragToAndFro, installProbes, timeFormulaJs, timeLibrary, timeMonteCarlo, typeRates, wasmBytes } from "./in-page.mjs";
import { timeDesigns } from "./power.mjs";
import { YEARS, workload } from "./workload.mjs";

const [site, minimal] = process.argv.slice(2);
const server = await serve({ "/": site, "/minimal/": minimal }, { gzip: true });
const browser = await chromium.launch(launchOptions);

/** @type {(values: number[], share?: number) => number} */
const quantile = (values, share = 0.5) => values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];
/** @type {(what: string, figure: string) => void} */
const report = (what, figure) => console.log(`${what.padEnd(46)}${figure}`);
/** @type {(bytes: number) => string} */
const megabytes = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`;
/** @type {(lines: number, view: string) => string} */
const linkTo = (lines, view) => `/#s=${deflateSync(JSON.stringify(workload(lines))).toString("base64url")}&view=${view}`;

/**
 * Opens a page with nothing cached or stored, waits for its first chart, and measures something.
 * @template T
 * @param {string} path
 * @param {{ slowCpu?: boolean, slowNetwork?: boolean }} conditions
 * @param {(page: import("@playwright/test").Page) => Promise<T>} measure
 * @returns {Promise<T>}
 */
async function onPage(path, { slowCpu, slowNetwork }, measure) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, serviceWorkers: "block" });
  const page = await context.newPage();
  const devtools = await context.newCDPSession(page);
  if (slowCpu) await devtools.send("Emulation.setCPUThrottlingRate", { rate: 4 });
  if (slowNetwork) {
    await devtools.send("Network.enable");
    await devtools.send("Network.emulateNetworkConditions", { offline: false, latency: 150, downloadThroughput: 200_000, uploadThroughput: 94_000 });
  }
  await page.addInitScript(installProbes);
  await page.goto(server.origin + path, { waitUntil: "commit" });
  await page.waitForFunction(() => "firstResult" in window, null, { polling: 250 });
  if (!path.startsWith("/minimal")) await page.waitForFunction(() => "lifecost" in window, null, { polling: 250 });
  const result = await measure(page);
  await context.close();
  return result;
}

function bytes() {
  /** @type {Record<string, string[]>} */
  const parts = JSON.parse(/data-parts='(.*?)'/.exec(readFileSync(`${site}/index.html`, "utf8"))?.[1] ?? "");
  /** @type {(folder: string, names: string[]) => string} */
  const size = (folder, names) => `${([...new Set(names)].reduce((sum, name) => sum + gzipSync(readFileSync(`${folder}/${name}`)).length, 0) / 1000).toFixed(1)} kB`;
  /** @type {(...wanted: string[]) => string} */
  const page = (...wanted) => size(site, ["index.html", "icon.svg", ...parts.first, ...wanted.flatMap((part) => parts[part])]);
  report("Gzipped, the first answer", size(site, ["index.html"]));
  report("Gzipped, until it can be edited", page("editor"));
  report("Gzipped, an embedded savings curve", `${page("links", "embed")}; with window.lifecost ${page("links", "embed", "interface")}`);
  report("Gzipped, a customer's page", page("links", "offer"));
  report("Gzipped, with every view", page("editor", "later"));
  report("Gzipped, kept for offline use", size(site, readdirSync(site).filter((name) => name !== "lifecost.html")));
  report("Gzipped, minimal page", size(minimal, readdirSync(minimal)));
}

/** @returns {Promise<void>} */
async function firstResult() {
  const curve = deflateSync(readFileSync("scenarios/solar-house.json")).toString("base64url");
  const moments = [
    ["First answer and diagram", "/", "firstResult"],
    ["First example can be edited", "/", "alive"],
    ["Embedded savings curve", `/#embed&s=${curve}`, "firstResult"],
    ["Minimal page", "/minimal/", "firstResult"],
  ];
  /** @type {number[][]} */
  const times = moments.map(() => []);
  for (let round = 0; round < 5; round++) {
    for (const [index, [, path, probe]] of moments.entries()) {
      times[index].push(await onPage(path, { slowCpu: true, slowNetwork: true }, (page) => page.evaluate(`window.${probe}`)));
    }
  }
  const medians = times.map((each) => quantile(each));
  moments.forEach(([name], index) => report(name, `${medians[index].toFixed(0)} ms, ${(medians[index] / medians[3]).toFixed(2)} × minimal`));
}

/** @returns {Promise<void>} */
async function keystrokes() {
  for (const { lines, slowCpu } of [{ lines: 20, slowCpu: false }, { lines: 20, slowCpu: true }, { lines: 200, slowCpu: false }]) {
    for (const view of ["costs", "compare"]) {
      await onPage(linkTo(lines, view), { slowCpu }, async (page) => {
        const times = (await page.evaluate(typeRates, { count: 110 })).slice(10);
        const figures = `median ${quantile(times).toFixed(1)} ms, 95th ${quantile(times, 0.95).toFixed(1)} ms, ${megabytes(await page.evaluate(wasmBytes))}`;
        report(`Keystroke, ${view}, ${lines} lines${slowCpu ? ", CPU slowed 4×" : ""}`, figures);
      });
    }
  }
}

/** @returns {Promise<void>} */
async function drags() {
  /** @type {(what: string, page: import("@playwright/test").Page, selector: string) => Promise<void>} */
  const time = async (what, page, selector) => {
    await page.waitForSelector(selector);
    const times = await page.evaluate(dragToAndFro, selector);
    report(what, `median ${quantile(times).toFixed(1)} ms, 95th ${quantile(times, 0.95).toFixed(1)} ms`);
  };
  const heater = `/#s=${deflateSync(readFileSync("scenarios/chennai-hot-water.json")).toString("base64url")}&view=heating`;
  await onPage(heater, {}, (page) => time("Drag, collector area", page, ".grip"));
  await onPage("/", {}, (page) => time("Drag, a replacement's date", page, ".grip"));
  await onPage(linkTo(20, "costs"), {}, async (page) => {
    await page.getByLabel("Inflation", { exact: true }).click();
    await page.getByRole("button", { name: "Slider for Inflation" }).click();
    await time("Slider, costs, 20 lines", page, ".dock input");
  });
}

/** @returns {Promise<void>} */
function monteCarlo() {
  return onPage(linkTo(20, "uncertainty"), {}, async (page) => {
    await page.evaluate(readFileSync("node_modules/@formulajs/formulajs/lib/browser/formula.min.js", "utf8"));
    const lines = workload(20).options.flatMap((option) => [...option.components, ...option.yearly]);
    const [ours, theirs] = /** @type {number[][]} */ ([[], []]);
    for (let seed = 2; seed < 9; seed++) {
      ours.push(await page.evaluate(timeMonteCarlo, seed));
      theirs.push(await page.evaluate(timeFormulaJs, { lines, years: YEARS }));
    }
    const ratio = (quantile(theirs) / quantile(ours)).toFixed(1);
    report("10,000 draws", `${quantile(ours).toFixed(0)} ms; formula.js ${quantile(theirs).toFixed(0)} ms; ${ratio} × faster`);
  });
}

/** @returns {Promise<void>} */
async function power() {
  const village = `/#s=${deflateSync(readFileSync("scenarios/village-mini-grid.json")).toString("base64url")}`;
  for (const view of ["power", "hours"]) {
    await onPage(`${village}&option=1&view=${view}`, {}, async (page) => {
      await page.waitForFunction(() => !document.querySelector('[aria-busy="true"]'));
      const times = (await page.evaluate(typeRates, { count: 110, id: "field-parameters-2-value", least: 41 })).slice(10);
      report(`Keystroke, a battery's size, ${view}`, `median ${quantile(times).toFixed(1)} ms, 95th ${quantile(times, 0.95).toFixed(1)} ms`);
    });
  }
  const figures = await onPage("/", {}, (page) => timeDesigns(page, process.env.BENCH_PYTHON ?? "python3"));
  for (const [what, figure] of figures) report(what, figure);
}

/** @returns {Promise<void>} */
async function library() {
  for (const count of [30, 300]) {
    const times = [];
    let memory = 0;
    for (let round = 0; round < 5; round++) {
      times.push(await onPage(linkTo(20, "compare"), {}, async (page) => {
        const entries = Array.from({ length: count }, (_, id) => [`lifecost.scenario.${id}`, JSON.stringify(workload(20))]);
        await page.evaluate((all) => all.forEach(([key, text]) => localStorage.setItem(key, text)), entries);
        const time = await page.evaluate(timeLibrary);
        memory = await page.evaluate(wasmBytes);
        return time;
      }));
    }
    report(`Library of ${count} scenarios`, `${quantile(times).toFixed(0)} ms, ${megabytes(memory)}`);
  }
}

/** @returns {Promise<void>} */
function memory() {
  return onPage(linkTo(20, "costs"), {}, async (page) => {
    const sizes = [];
    for (let from = 0; from < 2000; from += 500) {
      await page.evaluate(typeRates, { count: 500, from });
      sizes.push(megabytes(await page.evaluate(wasmBytes)));
    }
    report("Wasm memory after 500, 1,000 … 2,000 edits", sizes.join(", "));
  });
}

console.log(`Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0].model}`);
const only = process.argv.slice(4);
for (const part of [bytes, firstResult, keystrokes, drags, monteCarlo, power, library, memory]) {
  if (only.length === 0 || only.includes(part.name)) await part();
}
await browser.close();
await server.stop();
