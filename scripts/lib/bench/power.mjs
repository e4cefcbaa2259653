// One design simulated and costed, in the page and in Microgrids.py, on the same hours.
import { execFileSync } from "node:child_process";

/** A fixed scatter from 0 to 1, so that no day is like another. @type {(index: number) => number} */
const scatter = (index) => Math.abs(Math.sin(index * 12.9898) * 43758.5453) % 1;
const SHAPE = [2, 2, 2, 2, 2, 3, 5, 5, 4, 3, 3, 3, 4, 4, 3, 3, 4, 6, 9, 10, 9, 7, 4, 3];
/** @type {(of: (hour: number) => number) => number[]} */
const year = (of) => Array.from({ length: 8760 }, (_, hour) => Number(of(hour).toFixed(3)));
const load = year((hour) => (SHAPE[hour % 24] / 4.25) * (0.7 + 0.6 * scatter(hour)));
const sun = year((hour) => Math.max(0, Math.sin((((hour % 24) - 5.5) * Math.PI) / 12)) * (0.2 + 0.6 * scatter(Math.floor(hour / 24))));

/**
 * A hybrid whose search has `count` × 50 designs.
 * @param {number} count
 * @param {number[]} sizes kWp, kWh and kW.
 * @returns {string}
 */
function hybrid(count, [pv, store, engine]) {
  const components = [
    { quantity: "pv", unit_cost: 900, life_years: 25, maintenance_share: 0.01 },
    { quantity: "store", unit_cost: 300, life_years: "power.battery_life_years", maintenance_share: 0.01 },
    { quantity: engine, unit_cost: 450, life_years: "power.genset_life_years" },
  ].map((line) => ({ ...line, salvage: { rule: "prorated" } }));
  const yearly = [{ kind: "energy", quantity: "power.fuel_l", unit_cost: 1.2 }, { kind: "maintenance", quantity: "power.genset_hours", unit_cost: 0.15 }];
  const power = { pv: { kwp: "pv", hourly_kw_per_kwp: sun }, battery: { kwh: "store" }, genset: { kw: engine, min_load: 0 } };
  return JSON.stringify({
    format: 2,
    economics: { years: 20, discount_rate: 0.08 },
    load: { hourly_kw: load },
    parameters: [{ name: "pv", value: pv }, { name: "store", value: store }],
    options: [{ power, components, yearly }],
    sizing: { vary: [{ parameter: "pv", from: 10 / count, to: 10, step: 10 / count }, { parameter: "store", from: 1, to: 50, step: 1 }] },
  });
}

/**
 * @param {import("@playwright/test").Page} page
 * @param {string} python One that has Microgrids.py.
 * @returns {Promise<[string, string][]>} What was measured, and its figure.
 */
export async function timeDesigns(page, python) {
  const designs = Array.from({ length: 40 }, (_, index) => [1 + (index % 10), 5 + 12 * Math.floor(index / 10), 3]);
  const theirs = JSON.parse(execFileSync(python, ["benches/microgrids_py.py"], { input: JSON.stringify({ load, sun, designs }) }).toString());
  // They start the year with another charge, which is worth a few litres at most.
  for (const [index, sizes] of designs.entries()) {
    const { options } = JSON.parse(await page.evaluate(`window.lifecost.evaluate(${JSON.stringify(hybrid(1, sizes))})`));
    if (Math.abs(options[0].power.fuel_l - theirs.fuels[index]) > 20) throw new Error(`The two do different work for ${sizes}.`);
  }
  /** @type {[string, string][]} */
  const figures = [["A design in Microgrids.py", `${theirs.milliseconds.toFixed(1)} ms`]];
  for (const count of [40, 400]) {
    const timed = `(() => { const started = performance.now(); const { designs } = JSON.parse(window.lifecost.size(${JSON.stringify(hybrid(count, designs[0]))})); return (performance.now() - started) / designs; })()`;
    const times = [];
    for (let round = 0; round < 5; round++) times.push(Number(await page.evaluate(timed)));
    const median = times.toSorted((a, b) => a - b)[2];
    figures.push([`A design, in a search of ${50 * count}`, `${median.toFixed(4)} ms; ${(theirs.milliseconds / median).toFixed(0)} × faster`]);
  }
  return figures;
}
