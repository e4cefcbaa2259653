import { readFileSync } from "node:fs";
import { evaluated, example, expect, field, fill, openExample, openFile, openScenario, press, results, row, test, unfold } from "./support.js";

test("the break-even distance is found through the page", async ({ app }) => {
  await openFile(app, "clinic.json", { ...example("pv-diesel-grid"), analysis: undefined });
  await expect(results(app)).toContainText(/PV costs ₹[\d,]+ less than Grid over 20\syears/);
  await press(app, "Sweep");
  await field(app, "Input to sweep").selectOption({ label: "Distance to the grid" });
  await fill(app, { From: 0, To: 10 });

  // The example's lines, summed by hand.
  const worth = (year) => (1.04 / 1.1) ** year;
  const yearly = Array.from({ length: 20 }, (_, year) => worth(year + 1)).reduce((a, b) => a + b);
  const pv = (10 / 5 / 0.65) * 55_000 * (1 + 0.005 * yearly) + 300_000 * (1 + worth(7) + worth(14) + 0.02 * yearly) + 54_000 * (1 + worth(10) + 0.01 * yearly);
  const distance = (pv - 90_000 - 3650 * 7 * yearly) / (150_000 * (1 + 0.01 * yearly));
  await expect(results(app)).toContainText(`Grid is cheaper than PV below ${distance.toFixed(2)} km`);

  await fill(app, { From: -5 });
  await expect(results(app)).toContainText("Part of the range is not valid");
  await app.reload();
  await expect(field(app, "From")).toHaveValue("-5");
});

test("any option can be the baseline, and a loan shows beside the plain cost", async ({ app }) => {
  await openExample(app, "PV, diesel or the grid?");
  await field(app, "Compare with").selectOption({ label: "Grid" });
  await expect(row(app, "Against the baseline")).toContainText("Against Grid");
  await expect(row(app, "Against the baseline")).toContainText("It needs no extra investment");
  expect((await openScenario(app)).analysis.ranges[2].input).toBe("options/2/components/1/life_years");
  await field(app, "Bought with a loan").check();
  await expect(row(app, "Ranking")).toContainText("With its loan");
  await unfold(app, "Loan payment and schedule");
  await expect(row(app, "Loan schedule").locator("tbody tr")).toHaveCount(5);
});

test("Richards' table comes from the two-way sweep", async ({ app }) => {
  await openExample(app, "Cost of solar power");
  const lines = readFileSync("tests/published/richards-solar-cost.csv", "utf8").trim().split("\n").slice(1);
  const dollars = lines.flatMap((line) => line.split(",").slice(1)).map((cents) => (cents / 100).toFixed(3));
  expect(dollars).toHaveLength(117);
  await expect(row(app, "Two-way sweep").locator("td")).toHaveText(dollars);
});

test("ranges given once feed the outcomes, the tornado and a repeatable Monte Carlo", async ({ app }) => {
  await openExample(app, "A 4-year or a 7-year battery?");
  await press(app, "Uncertainty");
  await field(app, "Another uncertain input").selectOption({ label: "Discount rate" });
  await press(app, "Add");
  await fill(row(app, "Discount rate"), { Low: 3, High: 12 });
  await expect(app.locator(".run")).toHaveAttribute("aria-busy", "false");
  await expect(app.getByRole("img", { name: /^Tornado/ })).toContainText("3 % to 12 %");
  await expect(app.getByRole("img", { name: /^Histogram/ })).toBeVisible();
  const chances = await row(app, "Monte Carlo").textContent();
  await app.reload();
  await expect(row(app, "Monte Carlo")).toHaveText(chances);
  await fill(row(app, "Discount rate"), { Low: 9 });
  await expect(field(row(app, "Discount rate"), "Low")).toHaveAccessibleDescription(/above the value in the scenario/);
});

test("a long run shows progress, lets typing through, and is dropped by a change", async ({ app }) => {
  const components = Array.from({ length: 500 }, (_, line) => ({ unit_cost: "price", life_years: 2 + line / 50 }));
  const analysis = { draws: 100_000, ranges: [{ input: "parameters/0/value", low: 1, high: 3 }] };
  await openFile(app, "large.json", { ...example("pv-pump"), parameters: [{ name: "price", value: 2 }], options: Array(8).fill({ components }), analysis });
  await expect(row(app, "Ranking")).toBeVisible();
  await press(app, "Uncertainty");
  await expect.poll(() => app.locator("progress").evaluate((bar) => bar.value)).toBeGreaterThan(0);
  await expect(app.locator(".run")).toHaveAttribute("aria-busy", "true");
  await fill(app, { Draws: 100 });
  await expect(results(app)).toContainText("100 draws, each");
  await expect(app.locator(".run")).toHaveAttribute("aria-busy", "false");
});

test("the environment shows energy payback, gases and coal avoided", async ({ app }) => {
  await openExample(app, "Energy payback of a silicon module");
  await press(app, "Costs");
  await press(row(app, "Module"), "More");
  await unfold(app, "Emissions by gas");
  await fill(row(app, "Module"), { Methane: 2 });
  await press(app, "Compare");
  await press(app, "Environment");
  await expect(row(app, "Environment")).toContainText("3.22 years");
  await expect(app.getByRole("img", { name: /^Cumulative net energy/ })).toBeVisible();
  expect((await evaluated(app)).options[0].environment.kg_co2e).toBe(250 + 2 * 24);
  await fill(app, { Methane: 30 });
  expect((await evaluated(app)).options[0].environment.kg_co2e).toBe(250 + 2 * 30);
  await unfold(app, "against coal");
  // 0.17 × 3 × 365 × 30 kWh at 8 t a GWh.
  await expect(results(app).getByRole("row", { name: /Sulfur dioxide/ })).toContainText("44.7");
});
