import { readFileSync } from "node:fs";
import axe from "axe-core";
import { button, example, expect, field, figure, fill, openExample, openFile, packed, press, row, test, unfold, visit } from "./support.js";

const everyField = JSON.parse(readFileSync("tests/compatibility/format-1.json", "utf8"));

async function audit(page, where) {
  await expect(page.locator('[aria-busy="true"]')).toHaveCount(0);
  await expect(page.getByText("Loading…")).toHaveCount(0);
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const found = await page.evaluate(async () => {
    const { violations } = await window.axe.run({ iframes: false, resultTypes: ["violations"] });
    const controls = [...document.querySelectorAll("button, summary, select, input[type=text], input[type=range], label.check, .button")];
    const small = controls.filter((control) => control.checkVisibility() && control.getBoundingClientRect().height < 43.5);
    return [
      ...violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      ...small.map((control) => `under 44 px: ${control.outerHTML}`),
      ...(document.documentElement.scrollWidth > document.documentElement.clientWidth ? ["the page scrolls sideways"] : []),
    ];
  });
  expect.soft(found, where).toEqual([]);
}

const VIEWS = { Compare: ["Side by side", "Sweep", "Uncertainty", "Environment"], "Solar heating": ["Best area", "Year by year", "Which fuel?", "Sweep", "Uncertainty"], Interest: ["Formulas", "Factor tables"] };

// 640 × 400 is a 1280 × 800 window at 200 % zoom.
const SCREENS = [[360, 740], [820, 1180], [1280, 800]].flatMap((size) => [[size, "light"], [size, "dark"]]).concat([[[640, 400], "light"]]);

for (const [[width, height], colorScheme] of SCREENS) {
  test.describe(`${width} px, ${colorScheme}`, () => {
    test.use({ viewport: { width, height }, colorScheme });
    test("no place has an axe violation, a small target or a sideways scroll", async ({ app, site }) => {
      test.setTimeout(400_000);
      await press(row(app, "Pipe"), "More");
      for (const title of ["Replacement", "Ledger"]) await unfold(app, title);
      await press(app, "Explain economics");
      await audit(app, "Costs");
      await fill(app, { Period: "x" });
      await audit(app, "Costs, out of date");
      await press(app, "Undo");
      for (const place of ["Power", "Solar heating", "Quote"]) {
        await press(app, place);
        await audit(app, `${place}, empty`);
      }
      await press(app, "Export");
      await press(app, "Embed in a course page");
      await audit(app, "Embed builder");

      await openExample(app, "Clinic with outages");
      await expect(button(app, "Use Hybrid")).toBeVisible();
      await field(app, "Tariff").selectOption("By time of day");
      await field(app, "Town or coordinates").fill("san");
      for (const title of ["Prices and allowances", "Sizes to try"]) await unfold(app, title);
      await audit(app, "Power");
      await press(app, "Hour by hour");
      await audit(app, "Hour by hour");

      await openFile(app, "all.json", everyField);
      await press(app, "Dismiss");
      await audit(app, "Quote");
      await press(app, "All quotations");
      await audit(app, "All quotations");
      await press(app, "This quotation");
      for (const dialog of ["Examples", "Library", "Share", "Export", "Catalogue", "Paste a price list"]) {
        await press(app, dialog);
        if (dialog.startsWith("Paste")) await app.getByRole("dialog").getByRole("textbox").fill("Item\tQty\tPrice\nModule\t2\t1.500\nTotal");
        await audit(app, dialog);
        await press(app, "Close");
      }
      for (const [place, views] of Object.entries(VIEWS)) {
        await press(app, place);
        for (const view of views) {
          await press(app.locator("nav"), view);
          await audit(app, `${place}, ${view}`);
        }
      }
      await app.goto("about:blank");
      await visit(app, `${site}#embed&${packed(everyField)}`);
      await audit(app, "Embedded exercise");
    });
  });
}

test("a scenario is opened, edited and explained by keyboard alone", async ({ app }) => {
  const tabTo = async (target, key = "Tab") => {
    await expect(target).toBeAttached();
    for (let stop = 0; stop < 200 && !(await target.evaluate((element) => element === document.activeElement)); stop++) await app.keyboard.press(key);
    await expect(target).toBeFocused();
  };
  const use = async (target, key) => {
    await tabTo(target, key);
    await app.keyboard.press("Enter");
  };
  await use(button(app, "Examples"));
  await use(button(app, "Wind system, per kW"));
  await expect(button(app, "Examples")).toBeFocused();
  await use(app.locator("summary", { hasText: "Capital" }));
  await expect(app.locator(".outcome").last()).toHaveText("=46,500.00");
  await use(button(app, "Add component"));
  await expect(field(row(app, "Component 7"), "Name")).toBeFocused();
  await tabTo(field(row(app, "Component 7"), "Price"));
  await app.keyboard.type("500");
  await expect(figure(app, "capital")).toHaveText("₹47,000.00");
  await use(button(row(app, "Component 7"), "More"));
  await use(button(row(app, "Component 7"), "Delete"));
  await expect(button(app, "Add component")).toBeFocused();
  await use(button(app, "Quote"), "Shift+Tab");
  await use(button(app, "Solar water heater"));
  await tabTo(button(app, "Print quotation"));
  await use(button(app, "Link for the customer"));
  await app.keyboard.press("Escape");
  await expect(button(app, "Link for the customer")).toBeFocused();
});

test("a result is announced once, after typing stops", async ({ page, site }) => {
  await page.clock.install();
  await visit(page, `${site}#${packed(example("pv-pump"))}`);
  await expect(figure(page, "lcc")).toBeVisible();
  await page.clock.pauseAt(Date.now() + 60_000);
  await field(page, "Discount rate").clear();
  for (const key of "0.00") {
    await page.keyboard.type(key);
    await page.clock.runFor(200);
    await expect(page.locator("#announcer")).toBeEmpty();
  }
  await page.clock.runFor(1500);
  await expect(page.locator("#announcer")).toHaveText("PV pump costs ₹73,500 over 15 years, in today’s money.");
});
