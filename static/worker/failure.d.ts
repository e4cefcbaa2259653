/** Why the service worker does not hold its whole version. It tells static/offline.js. */
interface Failure {
  cause: "connection" | "missing" | "changed" | "storage";
  file?: string;
}
