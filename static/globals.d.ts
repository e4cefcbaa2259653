/** From the glue that wasm-bindgen writes. */
declare function wasm_bindgen(options: { module_or_path: BufferSource | Promise<Response> }): Promise<unknown>;

interface Window {
  /** What the Rust side calls in crash.js. */
  lifecostGuard: { hold(scenario: string): void; crashed(detail: string): void };
}
