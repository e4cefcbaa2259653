// Textbook problems, typed in as a student would. Each figure is from tests/cases/timing.json unless it is worked here.
import { downloaded, expect, field, figure, fill, openExample, openScenario, press, results, row, test, unfold } from "./support.js";

async function oneYearlyLine(app, economics, values) {
  await press(app, "New");
  await fill(app, economics);
  await press(app, "Add yearly line");
  await app.keyboard.type("Line");
  const line = row(app, "Line");
  await press(line, "More");
  await fill(line, values);
  return line;
}

test("rent in advance shows in the ledger and the working, and needs format 2 only while it is set", async ({ app }) => {
  const line = await oneYearlyLine(app, { Period: 10, "Discount rate": 8 }, { Price: 1200 });
  await field(line, "Falls").selectOption("At the year’s start");
  await expect(figure(app, "lcc")).toHaveText("₹8,696.27");
  await unfold(app, "Ledger");
  await expect(row(app, "Ledger").locator("tbody th")).toHaveText(["0", "1", "2", "3", "4", "5", "6", "7", "8", "9", "Total"]);
  await figure(app, "maintenance").click();
  await expect(results(app).last()).toContainText("Line, each year, in advance");
  expect(JSON.parse(await downloaded(app, () => press(app, "Save"))).format).toBe(2);
  await field(line, "Falls").selectOption("As under Economics");
  expect((await openScenario(app)).format).toBe(1);
});

test("a gradient, and a line's own years, with a problem beside the field", async ({ app }) => {
  const line = await oneYearlyLine(app, { Period: 8, "Discount rate": 6 }, { Price: 200, Gradient: 50 });
  await expect(figure(app, "lcc")).toHaveText("₹2,234.04");
  await fill(line, { Gradient: -50 });
  await expect(line).toContainText("The price falls below 0 in year 6");
  await fill(app, { Period: 25, "Discount rate": 9 });
  await fill(line, { Gradient: "", Price: 4000, "First year": 6 });
  await expect(figure(app, "lcc")).toHaveText("₹23,731.71");
});

test("an escalation table is typed or pasted into one field, and survives a reload", async ({ app }) => {
  const line = await oneYearlyLine(app, { Period: 3, "Discount rate": 5 }, { Price: 100, Escalation: "10%\n-2%\n-2%" });
  await expect(figure(app, "lcc")).toHaveText("₹293.80");
  await fill(line, { Escalation: "10; -200" });
  await expect(line).toContainText("Year 2: Enter a value from −99 %");
  await field(line, "Escalation").fill("");
  await field(line, "Escalation").pressSequentially("10; -2");
  await expect(line).toContainText("−2 % from year 2 on");
  await app.reload();
  await press(line, "More");
  await expect(field(line, "Escalation")).toHaveValue("10; -2");
  await expect(figure(app, "lcc")).toHaveText("₹293.80");
});

test("a block tariff", async ({ app }) => {
  const line = await oneYearlyLine(app, { Period: 1, "Discount rate": 0 }, { Quantity: 4800, Price: 9 });
  await unfold(line, "Block tariff");
  for (const [index, [upTo, price]] of [[100, 0], [300, 4.5]].entries()) {
    await press(line, "Add tier");
    await fill(row(line, `Tier ${index + 1}`), { "Up to, a month": upTo, "Tier price": price });
  }
  await expect(figure(app, "lcc")).toHaveText("₹21,600.00");
});

test("mid-year discounting shows both annual costs, and a loan is paid by the month", async ({ app }) => {
  await oneYearlyLine(app, { Period: 20, "Discount rate": 3 }, { Price: 1000 });
  await unfold(app, "Real or nominal");
  await field(app, "Yearly amounts fall").selectOption("In mid-year");
  await expect(figure(app, "lcc")).toHaveText("₹15,098.99");
  await expect(figure(app, "annual_cost")).toHaveText("₹1,000.00");
  // 1,000 × √1.03.
  await expect(figure(app, "level_annual_cost")).toHaveText("₹1,014.89");
  await press(app, "Add component");
  await fill(row(app, "Component 1"), { Price: 200_000 });
  await field(app, "Bought with a loan").check();
  await field(app, "Payments a year").selectOption("12");
  await fill(app, { "Share borrowed": 100, "Loan term": 1.5 });
  await unfold(app, "Loan payment and schedule");
  await expect(row(app, "Loan schedule").locator("tbody tr")).toHaveCount(18);
  await expect(app.locator(".facts")).toContainText("Payment a month₹11,919.53");
});

test("the incremental table picks the middle upgrade, and a sweep finds the economic life", async ({ app }) => {
  await openExample(app, "Which upgrade is worth its extra cost?");
  await press(app, "Compare");
  await expect(row(app, "Incremental analysis").locator("tbody tr")).toHaveText([/24\.01.*Yes/, /13\.65.*Yes/, /5\.56.*No/]);
  await expect(app.getByText("Middle wins.")).toBeVisible();
  await openExample(app, "The economic life of a machine");
  await press(app, "Compare");
  await press(app, "Sweep");
  await expect(results(app).first()).toContainText(/7,12[78].* 5\syears| 5\syears.*7,12[78]/);
});

test("Interest rearranges its formula, takes a currency, and lists a loan by the month", async ({ app }) => {
  await press(app, "Interest");
  await field(app, "Tool").selectOption("Loan by the month");
  await fill(app, { "Sum borrowed": 200_000, "Interest rate": 9, Time: 5, Currency: "USD" });
  await expect(results(app).first()).toContainText(/Each payment: (US)?\$4,151\.67/);
  await expect(row(app, "Loan schedule").locator("tbody tr")).toHaveCount(60);
  await field(app, "Payments in advance").check();
  // 4,151.67 ÷ 1.0075.
  await expect(results(app).first()).toContainText("4,120.77");
  await field(app, "Solve for").selectOption("years");
  await fill(app, { "Each payment": 4120.77 });
  await expect(results(app).first()).toContainText(/Time: 5\syears.*The formula, rearranged.*ln/);
});
