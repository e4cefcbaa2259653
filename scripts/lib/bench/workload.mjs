// The scenario that the benchmark works on.

export const YEARS = 25;

/** @typedef {{ name: string, quantity: number | string, unit_cost: number | string, life_years?: number, maintenance_share?: number, kind?: string, escalation?: number }} Line */

/**
 * Three options over 25 years. Seven lines in ten are components with lives and upkeep; the rest are yearly.
 * Four inputs are uncertain, among them the discount rate, so no factor can be carried from one draw to the next.
 * @param {number} lines In each option.
 */
export function workload(lines) {
  const LIVES = [5, 7.5, 10, 12, 15, 20, 25];
  /** @type {(option: number, line: number) => Line} */
  const component = (option, line) => ({
    name: `Part ${line + 1}`,
    quantity: line % 4 === 0 ? "size" : 1 + (line % 5),
    unit_cost: 200 + 37 * line + 90 * option * (line % 3),
    life_years: LIVES[(line + option) % LIVES.length],
    maintenance_share: 0.01,
  });
  /** @type {(option: number, line: number) => Line} */
  const yearly = (option, line) => ({
    name: `Running cost ${line + 1}`,
    kind: line % 2 ? "energy" : "maintenance",
    quantity: 100 * (3 - option),
    unit_cost: line % 2 ? "fuel" : 0.4,
    ...(line % 2 && { escalation: 0.05 }),
  });
  return {
    format: 1,
    name: "Benchmark",
    currency: "USD",
    economics: { years: YEARS, discount_rate: 0.08, inflation_rate: 0.03 },
    parameters: [{ name: "size", value: 5 }, { name: "fuel", value: 1.2 }],
    options: [0, 1, 2].map((option) => ({
      name: `Option ${option + 1}`,
      components: Array.from({ length: 0.7 * lines }, (_, line) => component(option, line)),
      yearly: Array.from({ length: 0.3 * lines }, (_, line) => yearly(option, line)),
      output: { per_year: 5000, unit: "kWh" },
    })),
    analysis: {
      draws: 10_000,
      ranges: [
        { input: "economics/discount_rate", low: 0.05, high: 0.12 },
        { input: "parameters/0/value", low: 4, high: 7 },
        { input: "parameters/1/value", low: 0.8, high: 2 },
        { input: "options/1/components/0/life_years", low: 5, high: 10 },
      ],
    },
  };
}
