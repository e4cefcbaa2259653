// Results are changed in place. They must always read as they would if they were written afresh.
import { example, expect, field, fill, openScenario, packed, row, test, visit } from "./support.js";

const written = (page) => page.locator(".results :is(.markup, .plot)").evaluateAll((parts) => parts.map((part) => part.innerHTML));

for (const [file, view, label] of [
  ["pv-pump", "costs", "Inflation"],
  ["plants", "compare", "Discount rate"],
  ["chennai-hot-water", "heating", "Collector area"],
]) {
  test(`after many edits, ${view} holds what a fresh page does`, async ({ page, site, context }) => {
    await visit(page, `${site}#${packed(example(file))}&view=${view}`);
    for (const value of [4, 4.1, 4.2, 12, "x", 0.5, 6, 6.01, 6.02]) await field(page, label).fill(String(value));
    const fresh = await context.newPage();
    await visit(fresh, `${site}#${packed(await openScenario(page))}&view=${view}`);
    await expect(async () => {
      const expected = await written(fresh);
      expect(expected.join()).toContain("<svg");
      expect(await written(page)).toEqual(expected);
    }).toPass();
  });
}

test("a figure changes in its own cell, and also where a translator has replaced the text", async ({ page, site }) => {
  await visit(page, `${site}#${packed(example("plants"))}&view=compare`);
  const table = row(page, "Against the baseline");
  await fill(page, { "Discount rate": 6 });
  const [atSix, cell] = [await table.textContent(), await table.locator("td").first().elementHandle()];
  await fill(page, { "Discount rate": 6.01 });
  await expect(table).not.toHaveText(atSix);
  expect(await cell.evaluate((element) => element.isConnected)).toBe(true);
  await table.locator("td").evaluateAll((cells) => cells.forEach((each) => (each.innerHTML = `<font>${each.innerHTML}</font>`)));
  await fill(page, { "Discount rate": 6 });
  await expect(table).toHaveText(atSix);
});
