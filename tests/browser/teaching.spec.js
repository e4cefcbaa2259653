import { readFileSync } from "node:fs";
import jsQR from "jsqr";
import { button, example, expect, field, fill, notice, openExample, openFile, openScenario, packed, press, results, row, storedScenarios, test, unfold, visit } from "./support.js";

/** Reads each step's MathML as a student with a calculator would: its written numbers, and its written result. */
function workSteps() {
  const arithmetic = (node) => {
    const parts = [...node.children].map(arithmetic);
    if (node.localName === "mfrac") return `((${parts[0]})/(${parts[1]}))`;
    if (node.localName === "msup") return `((${parts[0]})**(${parts[1]}))`;
    const signs = { "×": "*", "−": "-", ",": "", "=": "", e: "Math.E" };
    return parts.length > 0 ? parts.join("") : node.textContent.replace(/[×−,=e]/g, (sign) => signs[sign]);
  };
  return [...document.querySelectorAll(".equation")].map((step) => [".numbers", ".outcome"].map((side) => arithmetic(step.querySelector(side))));
}

test("each worked step's numbers give the result that it displays", async ({ app }) => {
  const everyField = JSON.parse(readFileSync("tests/compatibility/format-1.json", "utf8"));
  let checked = 0;
  const cases = [["Costs", example("pv-pump")], ["Costs", example("net-rates")], ["Costs", example("pv-home")], ["Costs", everyField], ["Solar heating", example("solar-house")], ["Solar heating", everyField]];
  for (const [place, scenario] of cases) {
    await openFile(app, "case.json", scenario);
    await press(notice(app), "Dismiss");
    await press(app, place);
    await expect(app.locator(".headline").first()).toBeVisible();
    for (const summary of await app.locator(".headline > summary").all()) await summary.click();
    await expect(app.locator(".headline").last().locator(".steps")).toBeVisible();
    for (const [numbers, result] of await app.evaluate(workSteps)) {
      const decimals = result.split(".")[1]?.length ?? 0;
      expect(Math.abs(Function(`return ${numbers}`)() - result), numbers).toBeLessThanOrEqual(0.500001 * 10 ** -decimals);
      checked++;
    }
  }
  expect(checked).toBeGreaterThan(80);
});

test("a step leads to its arrow", async ({ app }) => {
  await unfold(app, "Replacement");
  await press(app.locator(".steps li", { hasText: "Pipe, year 10" }), "Show in diagram");
  const diagram = app.getByRole("img", { name: "Cash-flow diagram" });
  await expect(diagram).toBeInViewport();
  await expect(diagram.locator("text", { hasText: /[KRM] \d/ })).toHaveText([/R 3,000/]);
  await press(app, "Show all arrows");
  await expect(diagram).toContainText("K 50,000");
});

test("the interest tools solve for any unknown, and tabulate any rates", async ({ app }) => {
  await press(app, "Interest");
  await field(app, "Tool").selectOption("escalating");
  await fill(app, { "Yearly amount": 1400, "Interest rate": 6, Time: 5, Escalation: 3 });
  // Richards' second example.
  await expect(results(app)).toContainText("Present worth: ₹6,427.62");
  await field(app, "Solve for").selectOption("rate");
  await fill(app, { "Present worth": 6427.62 });
  await expect(results(app)).toContainText("Interest rate: 6 %");
  await expect(app.getByRole("img", { name: "Cash-flow diagram" })).toBeVisible();
  await press(app, "Factor tables");
  await fill(app, { "Table rates": "7 10", "Table years": "15 17" });
  await expect(row(app, "Uniform present-worth factors").locator("td")).toHaveText(["9.108", "7.606", "9.763", "8.022"]);
});

test("a link carries the scenario and view, scans as a QR code, and overwrites nothing", async ({ app }) => {
  await openExample(app, "A 4-year or a 7-year battery?");
  await press(app, "Sweep");
  await fill(app, { Period: 21 });
  const shared = await openScenario(app);
  await press(app, "Share");
  const link = await field(app, "Link").inputValue();
  const pixels = await app.locator(".qr").evaluate(async (svg) => {
    const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(svg.outerHTML)}` });
    await image.decode();
    const side = 3 * svg.viewBox.baseVal.width;
    const context = Object.assign(document.createElement("canvas"), { width: side, height: side }).getContext("2d");
    context.drawImage(image, 0, 0, side, side);
    return { side, data: [...context.getImageData(0, 0, side, side).data] };
  });
  expect(jsQR(Uint8ClampedArray.from(pixels.data), pixels.side, pixels.side).data).toBe(link);

  await press(app, "Close");
  await fill(app, { Period: 30 });
  await press(app, "Costs");
  await app.goto(link);
  await expect(button(app, "Sweep")).toHaveAttribute("aria-pressed", "true");
  expect(await openScenario(app)).toEqual(shared);
  await fill(app, { Period: 5 });
  expect((await storedScenarios(app)).map((text) => JSON.parse(text).economics.years).sort()).toEqual([30, 5]);
  await app.reload();
  await expect(field(app, "Period")).toHaveValue("5");
});

test("a link that is cut short says so", async ({ page, site }) => {
  await visit(page, `${site}#${packed(example("wind")).slice(0, 300)}`);
  await expect(page.getByRole("alert")).toContainText("This link is cut short");
});
