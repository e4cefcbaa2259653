// Turns Trunk's output into the site: styles and scripts inlined under a content security policy, the wasm named by
// its content, the service worker's list of files, and the single-file copy.
// Usage: node scripts/lib/finish.mjs TRUNK_OUTPUT SITE
import { createHash } from "node:crypto";
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync, transformSync } from "esbuild";
import { splitParts } from "./wasm-parts.mjs";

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
const template = text("index.html").replace(/\r\n/g, "\n");

const style = transformSync([...template.matchAll(STYLE)].map((tag) => text(tag[1])).join("\n"), { loader: "css", minify: true }).code;

const split = splitParts(join(source, "parts"));

// The glue imports each part's loader from a file of this name. A classic script, unlike a module, needs no CORS.
const loaders = Object.keys(split).map((part) => `export const __wasm_split_load_${part} = loader("${part}");`);
writeFileSync(join(source, "__wasm_split.js"), ['import { loader } from "./wasm-split.js";', ...loaders].join("\n"));
copyFileSync(new URL("../../static/wasm-split.js", import.meta.url), join(source, "wasm-split.js"));
const bundle = buildSync({
  entryPoints: [join(source, "boot.js")],
  bundle: true,
  minify: true,
  write: false,
  define: { "import.meta.url": "location.href" },
  // The glue lists that same file once for each part. ESLint checks our own scripts for repeated keys.
  logOverride: { "duplicate-object-key": "silent" },
});
const script = bundle.outputFiles[0].text;

/** @type {Map<string, Buffer>} Every wasm file, by its name in the site. */
const wasm = new Map();

/**
 * @param {string} stem
 * @param {string} file
 * @returns {string} Its name in the site.
 */
function addWasm(stem, file) {
  const bytes = readFileSync(join(source, file));
  const name = `${stem}-${shortHash(bytes)}.wasm`;
  wasm.set(name, bytes);
  return name;
}

/** @type {Record<string, string[]>} */
const parts = { first: [addWasm("first", "lifecost_bg.wasm")] };
for (const [part, files] of Object.entries(split)) {
  parts[part] = files.map((file) => addWasm(file.startsWith("chunk_") ? "shared" : part, join("parts", file)));
}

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
  // The service worker knows these two endings, and so can tell a host's additions from the page itself.
  html = replaced(html, /<\/head>\s*<body[^>]*>/, `<style>${style}</style></head><body data-parts='${JSON.stringify(parts)}'${bodyAttributes}>`);
  return replaced(html, /<\/body>.*/s, `${data}<script>${script}</script></body></html>\n`);
}

rmSync(site, { recursive: true, force: true });
mkdirSync(site, { recursive: true });
for (const name of COPIED) copyFileSync(join(source, name), join(site, name));
for (const [name, bytes] of wasm) writeFileSync(join(site, name), bytes);
const preload = `<link rel="preload" href="${parts.first[0]}" as="fetch" crossorigin />`;
writeFileSync(join(site, "index.html"), replaced(page(' data-worker="sw.js"', ""), "<title>", `${preload}<title>`));

const inlined = [...wasm].map(([name, bytes]) => `<script type="application/octet-stream" id="${name}">${bytes.toString("base64")}</script>`);
let single = page("", inlined.join(""));
single = replaced(single, /\s*<link rel="(apple-touch-icon|manifest)"[^>]*>/g, "");
single = replaced(single, 'href="icon.svg"', `href="data:image/svg+xml,${encodeURIComponent(text("icon.svg"))}"`);
writeFileSync(join(site, "lifecost.html"), single);

const files = Object.fromEntries(["index.html", ...wasm.keys(), ...COPIED].map((name) => [name, integrity(readFileSync(join(site, name)))]));
const worker = readFileSync(new URL("../../static/worker/sw.js", import.meta.url), "utf8");
const build = JSON.stringify({ version: shortHash(JSON.stringify(files) + worker), files });
writeFileSync(join(site, "sw.js"), replaced(worker, '{ version: "", files: {} }', build));
