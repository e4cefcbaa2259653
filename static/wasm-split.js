// Loads a part of the wasm when src/ui/parts.rs asks. It stands in for the loader that wasm-split writes, which cannot
// read from the single file.
import { initSync } from "./lifecost.js";
import { PARTS, source } from "./wasm.js";

/** @type {Map<string, Promise<unknown>>} Files that are loading or loaded. A second load would reset a file's data. */
const loads = new Map();

/**
 * Fetches a file at once, and starts it after the files before it.
 * @param {Promise<unknown>} earlier
 * @param {string} name
 * @returns {Promise<unknown>}
 */
function loadAfter(earlier, name) {
  const start = async () => {
    const bytes = source(name).then((found) => (found instanceof Response ? found.arrayBuffer() : found.buffer));
    try {
      const [module] = await Promise.all([bytes.then(WebAssembly.compile), earlier]);
      await WebAssembly.instantiate(module, { __wasm_split: initSync() });
    } catch (error) {
      loads.delete(name);
      throw error;
    }
  };
  if (!loads.has(name)) loads.set(name, start());
  return Promise.all([earlier, loads.get(name)]);
}

/**
 * @param {string} part
 * @returns {(callback: number, data: number) => Promise<void>} It takes a callback's place in the function table.
 */
export const loader = (part) => async (callback, data) => {
  // On failure the page says so, and offers to try again.
  const loaded = await PARTS[part].reduce(loadAfter, Promise.resolve()).then(() => true, () => false);
  initSync().__indirect_function_table.get(callback)(data, loaded);
};
