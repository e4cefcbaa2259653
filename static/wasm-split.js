// Loads a part of the wasm when a function of src/ui/state/part.rs asks. It stands in for the loader that wasm-split writes, which cannot
// read from the single file.
import { initSync } from "./lifecost.js";
import { PARTS, source } from "./wasm.js";

/** @type {Map<string, Promise<unknown>>} Files that are loading or loaded. A second load would reset a file's data. */
const loads = new Map();

/**
 * A file is a bundle of modules, as scripts/lib/wasm-parts.mjs makes it. They call each other only through the function
 * table, so they can start in any order.
 * @param {string} name
 * @returns {Promise<unknown>}
 */
function load(name) {
  const start = async () => {
    const found = await source(name);
    const bundle = await WebAssembly.compile(found instanceof Response ? await found.arrayBuffer() : found);
    const modules = await Promise.all(WebAssembly.Module.customSections(bundle, "part").map((bytes) => WebAssembly.compile(bytes)));
    await Promise.all(modules.map((module) => WebAssembly.instantiate(module, { __wasm_split: initSync() })));
  };
  const loading = loads.get(name) ?? start().catch((error) => (loads.delete(name), Promise.reject(error)));
  loads.set(name, loading);
  return loading;
}

/**
 * @param {string} part
 * @returns {(callback: number, data: number) => Promise<void>} It takes a callback's place in the function table.
 */
export const loader = (part) => async (callback, data) => {
  // On failure the page says so, and offers to try again.
  const loaded = await Promise.all(PARTS[part].map(load)).then(() => true, () => false);
  initSync().__indirect_function_table.get(callback)(data, loaded);
};
