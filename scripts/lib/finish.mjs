// Turns Trunk's output into the site: styles and scripts inlined under a content security policy, the wasm named by
// its content, the service worker's list of files, and the single-file copy.
// Usage: node scripts/lib/finish.mjs TRUNK_OUTPUT SITE
import { createHash } from "node:crypto";
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";

const [source, site] = process.argv.slice(2);
const COPIED = ["manifest.webmanifest", "icon.svg", "icon-192.png", "icon-512.png"];

/** @type {(name: string) => string} */
const text = (name) => readFileSync(join(source, name), "utf8");
/** @type {(content: string | Buffer) => string} */
const integrity = (content) => `sha256-${createHash("sha256").update(content).digest("base64")}`;
/** @type {(content: string | Buffer) => string} */
const shortHash = (content) => createHash("sha256").update(content).digest("hex").slice(0, 12);

/**
 * Replaces something that must be there.
 * @param {string} whole
 * @param {string | RegExp} part
 * @param {string} replacement
 * @returns {string}
 */
function replaced(whole, part, replacement) {
  const result = whole.replace(part, () => replacement);
  if (result === whole) throw new Error(`${part} was not found`);
  return result;
}

const STYLE = /\s*<link rel="stylesheet" href="([^"]+)"[^>]*>/g;
const SCRIPT = /\s*<script src="([^"]+)"><\/script>/g;
const template = text("index.html");

/** @type {(tags: RegExp, loader: "css" | "js") => string} */
const bundled = (tags, loader) =>
  transformSync([...template.matchAll(tags)].map((tag) => text(tag[1])).join("\n"), { loader, minify: true, charset: "utf8" }).code;

const style = bundled(STYLE, "css");
const script = bundled(SCRIPT, "js");
const wasm = readFileSync(join(source, "lifecost_bg.wasm"));
const wasmName = `lifecost-${shortHash(wasm)}.wasm`;

/**
 * @param {string} bodyAttributes
 * @param {string} data Markup that goes before the script.
 * @returns {string}
 */
function page(bodyAttributes, data) {
  const policy = [
    "default-src 'none'",
    `script-src '${integrity(script)}' 'wasm-unsafe-eval'`,
    `style-src '${integrity(style)}'`,
    "img-src 'self' data: blob:",
    "connect-src 'self'",
    "manifest-src 'self'",
    "worker-src 'self'",
    "frame-src 'self' file:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
  let html = template.replace(STYLE, "").replace(SCRIPT, "").replace(/\n\s*\n/g, "\n");
  html = replaced(html, "<title>", `<meta http-equiv="Content-Security-Policy" content="${policy}" />\n    <title>`);
  html = replaced(html, "</head>", `<style>${style}</style></head>`);
  html = replaced(html, /<body[^>]*>/, `<body${bodyAttributes}>`);
  return replaced(html, "</body>", `${data}<script>${script}</script></body>`);
}

rmSync(site, { recursive: true, force: true });
mkdirSync(site, { recursive: true });
for (const name of COPIED) copyFileSync(join(source, name), join(site, name));
writeFileSync(join(site, wasmName), wasm);
writeFileSync(join(site, "index.html"), page(` data-wasm="${wasmName}" data-worker="sw.js"`, ""));

let single = page("", `<script type="application/octet-stream" id="wasm">${wasm.toString("base64")}</script>`);
single = replaced(single, /\s*<link rel="(apple-touch-icon|manifest)"[^>]*>/g, "");
single = replaced(single, 'href="icon.svg"', `href="data:image/svg+xml,${encodeURIComponent(text("icon.svg"))}"`);
writeFileSync(join(site, "lifecost.html"), single);

const files = Object.fromEntries(["index.html", wasmName, ...COPIED].map((name) => [name, integrity(readFileSync(join(site, name)))]));
const worker = readFileSync(new URL("../../static/worker/sw.js", import.meta.url), "utf8");
const build = JSON.stringify({ version: shortHash(JSON.stringify(files) + worker), files });
writeFileSync(join(site, "sw.js"), replaced(worker, '{ version: "", files: {} }', build));
