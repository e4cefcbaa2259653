// What a new student sees first, and how lines are entered.
import { button, expect, field, figure, fill, notice, openExample, openFile, openScenario, press, results, row, test, unfold } from "./support.js";

for (const [width, height] of [[1366, 768], [1180, 820]]) {
  test.describe(`at ${width} × ${height}`, () => {
    test.use({ viewport: { width, height } });
    test("the first screen holds the rates, every line with its total, the answer and the whole diagram", async ({ app }) => {
      const totals = { "PV array and balance of system": "₹40,000", "Motor and pump": "₹2,500", Transport: "₹1,500", Pipe: "₹3,000", Well: "₹3,000", "Maintenance contract": "₹1,000" };
      const lines = Object.entries(totals).flatMap(([name, total]) => [field(row(app, name), "Price"), row(app, name).getByText(total, { exact: true })]);
      const rates = ["Period", "Discount rate", "Inflation"].map((name) => field(app, name));
      for (const part of [...rates, ...lines, app.locator(".verdict"), app.getByRole("img", { name: "Cash-flow diagram" })]) await expect(part).toBeInViewport({ ratio: 1 });
      await expect(app.locator(".verdict")).toContainText("₹61,849 over 15 years");
      await fill(app, { Inflation: 1 });
      expect((await app.locator("header").boundingBox()).height).toBeLessThan(50);
    });
  });
}

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });
  test("the answer is pinned once and leads to the working, and a line is one row until it is tapped", async ({ app }) => {
    await expect(button(app, "Add component")).toBeInViewport();
    expect((await app.locator(".verdict").boundingBox()).height).toBeLessThan(2);
    await expect(field(row(app, "Pipe"), "Price")).toBeHidden();
    await field(row(app, "Pipe"), "Name").tap();
    const price = field(row(app, "Pipe"), "Price");
    await price.tap();
    await expect(price).toHaveAttribute("inputmode", "decimal");
    await app.getByRole("button", { name: /for a formula/ }).tap();
    await expect(price).toHaveAttribute("inputmode", "text");
    await expect(price).toBeFocused();
    await app.getByRole("button", { name: /PV pump costs ₹61,849/ }).tap();
    await expect(app.getByRole("img", { name: "Cash-flow diagram" })).toBeInViewport({ ratio: 1 });
    await expect(figure(app, "capital")).toBeInViewport();
  });
});

test("the PV pump is entered from nothing by keyboard, row after row", async ({ app }) => {
  await press(app, "New");
  await field(app, "Period").focus();
  const type = (keys) => app.keyboard.type(keys);
  const tab = async (...cells) => {
    for (const cell of cells) {
      await app.keyboard.press("Tab");
      await type(cell);
    }
  };
  const enterAt = async (name) => {
    for (let stop = 0; stop < 12 && !(await button(app, name).evaluate((element) => element === document.activeElement)); stop++) await tab("");
    await type("\n");
  };
  await app.keyboard.press("Control+a");
  await type("15");
  await tab("10");
  await enterAt("Add component");
  for (const [name, ...cells] of [["Array", "500 Wp", "", "80", "15"], ["Motor", "500 W", "", "5", "7.5"], ["Transport", "500", "", "3"], ["Pipe", "30 m", "", "100", "5"], ["Well", "10 m", "", "300"]]) {
    await type(name);
    await tab(...cells);
    await type("\n");
  }
  // Enter on the blank row leaves the list.
  await type("\n");
  await enterAt("Add yearly line");
  await type("Contract");
  await tab("", "", "1000");
  await expect(figure(app, "lcc")).toHaveText("₹61,848.67");
  const { components } = (await openScenario(app)).options[0];
  expect(components.map(({ quantity, unit }) => [quantity, unit])).toEqual([[500, "Wp"], [500, "W"], [500, undefined], [30, "m"], [10, "m"]]);
  await expect(field(row(app, "Array"), "Quantity")).toHaveValue("500");
  await field(row(app, "Well"), "Quantity").clear();
  await field(row(app, "Well"), "Quantity").pressSequentially("2 lakh");
  await expect(field(row(app, "Well"), "Unit")).toHaveValue("m");
});

test("a block from a spreadsheet fills rows, as one step of Undo", async ({ app, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await press(app, "New");
  await press(app, "Add component");
  await app.evaluate(() => navigator.clipboard.writeText("Item\tQty\tPrice\tLife\nArray\t500 Wp\t80\t15\nPipe\t30\t100\t5\n"));
  await app.keyboard.press("Control+v");
  await expect(figure(app, "capital")).toHaveText("₹43,000.00");
  await expect(field(row(app, "Array"), "Name")).toHaveValue("Array");
  await press(app, "Undo");
  await expect(figure(app, "capital")).toHaveText("₹0.00");
});

test("a bad field strikes out only the results that use it, and the others stay live", async ({ app }) => {
  await fill(row(app, "Maintenance contract"), { Price: "oops" });
  await fill(row(app, "Well"), { Price: 400 });
  await expect(figure(app, "capital")).toHaveText("₹51,000.00");
  for (const [key, line] of Object.entries({ capital: "none", replacement: "none", maintenance: "line-through", lcc: "line-through" })) await expect(figure(app, key)).toHaveCSS("text-decoration-line", line);
  await openExample(app, "A 4-year or a 7-year battery?");
  await press(app, "Costs");
  await fill(row(app, "Battery bank"), { Life: "x" });
  await press(app, "7-year battery");
  await expect(app.locator(".verdict")).toHaveCSS("text-decoration-line", "none");
  await press(app, "Compare");
  await expect(app.locator(".verdict")).toHaveCSS("text-decoration-line", "line-through");
  await openExample(app, "Solar house on a mortgage");
  await fill(app, { "Fixed cost": "x" });
  await expect(app.getByText("of the load and is viable")).toHaveCSS("text-decoration-line", "line-through");
});

test("a starter sets only what it shows, and a folded group says what is set in it", async ({ app }) => {
  await press(app, "Solar heating");
  await press(app, "Start from a table of F against area");
  expect((await openScenario(app)).heating.finance).toEqual({ upkeep_share: 0.02 });
  await expect(results(app).locator(".warning")).toHaveCount(0);
  await openExample(app, "Solar house on a mortgage");
  await expect(app.locator("summary", { hasText: "Tax" })).toContainText(/Income tax rate 45\s%/);
  await fill(row(app, "Row 1"), { "Solar fraction": 0.6 });
  await expect(row(app, "Row 1")).toContainText(/For 60\s%, type 60/);
});

test("a notice covers no dialog and no control, and a wide table keeps its scroll", async ({ app }) => {
  await openFile(app, "mine.json", await openScenario(app));
  const [main, said] = await Promise.all([app.locator("main").boundingBox(), notice(app).boundingBox()]);
  expect(said.y).toBeGreaterThanOrEqual(main.y + main.height - 0.5);
  await press(app, "Library");
  await expect(notice(app)).toHaveCount(0);
  await press(app, "Close");
  await openExample(app, "Renewable plants side by side");
  const table = row(app, "Against the baseline");
  await app.setViewportSize({ width: 1000, height: 700 });
  await table.evaluate((element) => new Promise((resolve) => ((element.onscroll = resolve), (element.scrollLeft = 40))).then(() => {}));
  const before = await table.innerText();
  await fill(app, { "Discount rate": 3 });
  await expect(table).not.toHaveText(before, { useInnerText: true });
  expect(await table.evaluate((element) => element.scrollLeft)).toBe(40);
  // With its text nodes replaced, the table is written anew.
  await table.locator("td").evaluateAll((cells) => cells.forEach((cell) => cell.replaceChildren(...cell.cloneNode(true).childNodes)));
  const old = await table.elementHandle();
  await fill(app, { "Discount rate": 4 });
  await expect.poll(() => old.evaluate((element) => element.isConnected)).toBe(false);
  expect(await table.evaluate((element) => element.scrollLeft)).toBe(40);
});

test("the gallery has pictures and a search, and each example opens on the view that answers it", async ({ app }) => {
  await press(app, "Examples");
  const cards = app.locator(".example:visible");
  await expect(cards.locator("svg")).toHaveCount(32);
  await fill(app, { "Search the examples": "Which FUEL" });
  await expect(cards).toHaveCount(1);
  await press(app, "Process heat: against which fuel?");
  await expect(button(app, "Which fuel?")).toHaveAttribute("aria-pressed", "true");
  await press(app, "Best area");
  await expect(results(app)).toContainText("Savings still rise where the table ends");
  await expect(app.getByRole("img", { name: "Life-cycle savings against area" })).not.toContainText("Best");
  await unfold(app, "Source and notes");
  await expect(app.getByText("The lecture rounds the coal paybacks")).toBeVisible();
});
