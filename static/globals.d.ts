interface Window {
  /** What the Rust side calls in crash.js. */
  lifecostGuard: { hold(scenario: string): void; crashed(detail: string): void };
}
