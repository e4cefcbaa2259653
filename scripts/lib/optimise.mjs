// Makes wasm files smaller, on every core.
import { execFile } from "node:child_process";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

const WASM_OPT = fileURLToPath(new URL("wasm-opt.mjs", import.meta.url));

/**
 * wasm-bindgen names each import with a hash, which is in the wasm and again in the glue, and which gzip cannot shorten.
 * A number padded to the same length can be put in its place with no other change to the file.
 * @param {string} wasmFile
 * @param {string} glueFile
 */
function numberImports(wasmFile, glueFile) {
  const wasm = readFileSync(wasmFile);
  const used = WebAssembly.Module.imports(new WebAssembly.Module(wasm)).map(({ name }) => name).filter((name) => /^__wbg_.*_[0-9a-f]{16}$/.test(name));
  let glue = readFileSync(glueFile, "utf8");
  used.forEach((name, index) => {
    const numbered = index.toString(36).padStart(name.length, "_");
    wasm.write(numbered, wasm.indexOf(name));
    glue = glue.replaceAll(name, numbered);
  });
  writeFileSync(wasmFile, wasm);
  writeFileSync(glueFile, glue);
}

/**
 * @param {string} main The file that wasm-bindgen wrote.
 * @param {string} glue Its JavaScript.
 * @param {string[]} parts
 * @returns {Promise<void>}
 */
export async function optimiseAll(main, glue, parts) {
  const shares = Array.from({ length: availableParallelism() }, () => ({ bytes: 0, files: /** @type {string[]} */ ([]) }));
  for (const file of [main, ...parts].sort((a, b) => statSync(b).size - statSync(a).size)) {
    const [lightest] = shares.sort((a, b) => a.bytes - b.bytes);
    lightest.bytes += statSync(file).size;
    lightest.files.push(file);
  }
  await Promise.all(shares.map(({ files }) => promisify(execFile)(process.execPath, [WASM_OPT, ...files])));
  numberImports(main, glue);
}
