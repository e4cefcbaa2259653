// Turns Trunk's output into the site: styles and scripts inlined under a content security policy, the wasm named by
// its content, the service worker's list of files, and the single-file copy.
// Usage: node scripts/lib/finish.mjs TRUNK_OUTPUT SITE
import { createHash } from "node:crypto";
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync, transformSync } from "esbuild";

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
const SCRIPT = /\s*<script type="module"[^>]*><\/script>/;
const template = text("index.html");

const style = transformSync([...template.matchAll(STYLE)].map((tag) => text(tag[1])).join("\n"), { loader: "css", minify: true }).code;

// The glue imports the loader of the second wasm file by this name. A classic script, unlike a module, needs no CORS.
copyFileSync(new URL("../../static/wasm-split.js", import.meta.url), join(source, "__wasm_split.js"));
const bundle = buildSync({ entryPoints: [join(source, "boot.js")], bundle: true, minify: true, write: false, define: { "import.meta.url": "location.href" } });
const script = bundle.outputFiles[0].text;

const parts = Object.entries({ first: "lifecost_bg.wasm", later: "later.wasm" }).map(([part, file]) => {
  const bytes = readFileSync(join(source, file));
  return { part, bytes, name: `${part}-${shortHash(bytes)}.wasm` };
});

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
for (const { name, bytes } of parts) writeFileSync(join(site, name), bytes);
const preload = `<link rel="preload" href="${parts[0].name}" as="fetch" crossorigin />`;
const attributes = parts.map(({ part, name }) => ` data-${part}="${name}"`).join("");
writeFileSync(join(site, "index.html"), replaced(page(`${attributes} data-worker="sw.js"`, ""), "<title>", `${preload}<title>`));

const inlined = parts.map(({ part, bytes }) => `<script type="application/octet-stream" id="${part}">${bytes.toString("base64")}</script>`);
let single = page("", inlined.join(""));
single = replaced(single, /\s*<link rel="(apple-touch-icon|manifest)"[^>]*>/g, "");
single = replaced(single, 'href="icon.svg"', `href="data:image/svg+xml,${encodeURIComponent(text("icon.svg"))}"`);
writeFileSync(join(site, "lifecost.html"), single);

const files = Object.fromEntries(["index.html", ...parts.map(({ name }) => name), ...COPIED].map((name) => [name, integrity(readFileSync(join(site, name)))]));
const worker = readFileSync(new URL("../../static/worker/sw.js", import.meta.url), "utf8");
const build = JSON.stringify({ version: shortHash(JSON.stringify(files) + worker), files });
writeFileSync(join(site, "sw.js"), replaced(worker, '{ version: "", files: {} }', build));
