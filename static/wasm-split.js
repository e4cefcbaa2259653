// Loads the second wasm file when src/ui/later.rs asks. It stands in for the loader that wasm-split writes, which cannot
// read from the single file.
import { initSync } from "./lifecost.js";
import { source } from "./wasm.js";

/**
 * @param {number} callback Its place in the function table.
 * @param {number} data
 * @returns {Promise<void>}
 */
export async function __wasm_split_load_later(callback, data) {
  const first = initSync();
  let loaded = true;
  try {
    const found = await source("later");
    await WebAssembly.instantiate(found instanceof Response ? await found.arrayBuffer() : found, { __wasm_split: first });
  } catch {
    // The page says so, and offers to try again.
    loaded = false;
  }
  first.__indirect_function_table.get(callback)(data, loaded);
}
