interface Window {
  /** What the Rust side calls in crash.js. */
  lifecostGuard: { hold(scenario: string): void; crashed(detail: string): void };
  /** What offline.js leaves for the Rust side. */
  lifecostOffline?: { ready: boolean; why: string };
}
