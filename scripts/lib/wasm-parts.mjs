// Finds the wasm files that wasm-split made, and which of them each part of the page needs.
import { readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";

/** In wasm-split's own loader: a part's name, and the chunks that it shares with other parts. */
const LOADER = /export const __wasm_split_load_(\w+) = .*?, \[([\w, ]*)\]\)\);/gs;

/**
 * @param {string} folder It holds wasm-split's loader, and every wasm file but the first.
 * @returns {Record<string, string[]>} The names of each part's files in that folder, in the order they must load.
 */
export function splitParts(folder) {
  const present = readdirSync(folder).filter((name) => name.endsWith(".wasm"));
  const parts = [...readFileSync(join(folder, "__wasm_split.js"), "utf8").matchAll(LOADER)].map(([, part, chunks]) => {
    const shared = (chunks.match(/chunk_\d+/g) ?? []).map((chunk) => `${chunk}.wasm`);
    // A part whose code is all shared has no file of its own.
    return /** @type {[string, string[]]} */ ([part, [...shared, ...present.filter((name) => name === `split_${part}.wasm`)]]);
  });
  const unclaimed = present.filter((name) => !parts.some(([, files]) => files.includes(name)));
  if (unclaimed.length > 0) throw new Error(`No part loads ${unclaimed.join(" or ")}`);
  return Object.fromEntries(parts);
}

/** What a page may start with. A module goes in the file for just those of them that need it. */
const PAGES = ["editor", "embed", "offer", "links"];
/** Any other module goes with the first of these that needs it. */
const OTHERS = ["interface", "later", "workbook", "writers", "towns", "world"];
/** Less than this is not worth a request, and goes in the file that every page needs. */
const FEWEST_BYTES = 3000;

/**
 * @param {(part: string) => boolean} needs
 * @returns {string | undefined} The stem of the file for a module.
 */
function stemFor(needs) {
  const pages = PAGES.filter(needs);
  // The embedded view and the customer's page fetch the interface after their first paint, and no other page with it.
  if (pages.length === 1 && needs("interface")) return `${pages[0]}_interface`;
  if (pages.length > 0) return pages.join("_");
  return needs("workbook") && needs("writers") && !needs("later") ? "archives" : OTHERS.find(needs);
}

/** @type {(value: number) => number[]} LEB128. */
const varying = (value) => (value < 128 ? [value] : [(value % 128) | 128, ...varying(Math.floor(value / 128))]);

/**
 * A wasm file that holds only custom sections, each of which is a whole module. static/wasm-split.js takes them out.
 * @param {Buffer[]} modules
 * @returns {Buffer}
 */
function bundled(modules) {
  const name = Buffer.from("\x04part");
  const sections = modules.flatMap((module) => [Buffer.from([0, ...varying(name.length + module.length)]), name, module]);
  return Buffer.concat([Buffer.from("\0asm\x01\0\0\0"), ...sections]);
}

/**
 * wasm-split makes a module for every set of parts that share any code: some eighty. Those that are needed together are
 * put in one file, which takes one request and gzips better.
 * @param {string} folder
 * @param {Record<string, string[]>} parts Each part's modules in that folder.
 * @returns {{ stem: string, bytes: Buffer, users: string[] }[]}
 */
export function bundles(folder, parts) {
  /** @type {Map<string, string[]>} */
  const groups = new Map();
  for (const module of new Set(Object.values(parts).flat())) {
    const stem = stemFor((part) => parts[part].includes(module));
    if (!stem) throw new Error(`The part that needs ${module} is not listed in wasm-parts.mjs`);
    groups.set(stem, [...(groups.get(stem) ?? []), module]);
  }
  const common = PAGES.join("_");
  for (const [stem, modules] of [...groups]) {
    if (stem === common || modules.reduce((sum, module) => sum + statSync(join(folder, module)).size, 0) >= FEWEST_BYTES) continue;
    groups.set(common, [...(groups.get(common) ?? []), ...modules]);
    groups.delete(stem);
  }
  return [...groups].map(([stem, modules]) => ({
    stem,
    bytes: bundled(modules.map((module) => readFileSync(join(folder, module)))),
    users: Object.keys(parts).filter((part) => modules.some((module) => parts[part].includes(module))),
  }));
}
