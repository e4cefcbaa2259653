// Packs the world's climate tables, losing nothing. src/files/world.rs unpacks them.
// Usage: node scripts/lib/pack-world.mjs SUN.csv TEMPERATURE.csv data/world.bin
// Each table has a heading, then rows of latitude, longitude and twelve months.
import { readFileSync, writeFileSync } from "node:fs";
import { deflateSync } from "node:zlib";

const [sun, temperature, output] = process.argv.slice(2);

/**
 * Neighbours are alike, so each figure is kept as its difference from the one in the row before.
 * @param {string} file
 * @param {number} scale What makes a month's figure whole.
 * @returns {number[]} The count of rows, then the columns one after another.
 */
function differences(file, scale) {
  const whole = (/** @type {string} */ cell, /** @type {number} */ column) => Math.round(Number(cell) * (column < 2 ? 100 : scale));
  const rows = readFileSync(file, "utf8").trim().split("\n").slice(1).map((line) => line.split(",").map(whole));
  const column = (/** @type {number} */ at) => rows.map((row, index) => row[at] - (rows[index - 1]?.[at] ?? 0));
  const columns = Array.from({ length: 14 }, (_, at) => column(at));
  // So are months, so from February the difference of the month before is taken off too.
  return [rows.length, ...columns.flatMap((own, at) => (at < 3 ? own : own.map((step, index) => step - columns[at - 1][index])))];
}

/**
 * @param {number} number
 * @returns {number[]} Seven bits to a byte, lowest first, with the sign as the lowest of all.
 */
function bytesOf(number) {
  const bytes = [];
  let rest = number < 0 ? -2 * number - 1 : 2 * number;
  for (; rest > 127; rest >>= 7) bytes.push((rest & 127) | 128);
  return [...bytes, rest];
}

const numbers = [...differences(sun, 100), ...differences(temperature, 10)];
writeFileSync(output, deflateSync(Uint8Array.from(numbers.flatMap(bytesOf)), { level: 9, strategy: 1 }));
