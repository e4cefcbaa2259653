// The glue that wasm-bindgen writes as lifecost.js.
export default function init(options: { module_or_path: BufferSource | Response }): Promise<unknown>;
/** Once started, this gives the running module's exports. */
export function initSync(): WebAssembly.ModuleImports & { __indirect_function_table: WebAssembly.Table };
