// Makes wasm files smaller, in place. Binaryen takes a second to start, so one run does many files.
// Usage: node scripts/lib/wasm-opt.mjs FILE...
import { readFileSync, writeFileSync } from "node:fs";
import binaryen from "binaryen";

const { BulkMemory, BulkMemoryOpt, NontrappingFPToInt, SignExt } = binaryen.Features;
binaryen.setOptimizeLevel(2);
binaryen.setShrinkLevel(2);
// The lowest addresses are the far end of the stack.
binaryen.setLowMemoryUnused(true);

for (const file of process.argv.slice(2)) {
  const module = binaryen.readBinary(readFileSync(file));
  module.setFeatures(module.getFeatures() | BulkMemory | BulkMemoryOpt | NontrappingFPToInt | SignExt);
  // Leptos' server functions export classes for streams, which the page never makes.
  const exported = Array.from({ length: module.getNumExports() }, (_, index) => binaryen.getExportInfo(module.getExportByIndex(index)).name);
  exported.filter((name) => name.includes("intounderlying")).forEach((name) => module.removeExport(name));
  // The second round finds what the first has uncovered.
  module.optimize();
  module.optimize();
  // Functions of like names have like code, which gzip finds if they are near.
  module.runPasses(["reorder-functions-by-name", "strip-debug", "strip-producers", "strip-target-features"]);
  writeFileSync(file, module.emitBinary());
  module.dispose();
}
