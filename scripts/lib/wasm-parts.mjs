// Finds the wasm files that wasm-split made, and which of them each part of the page needs.
import { readFileSync, readdirSync } from "node:fs";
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
