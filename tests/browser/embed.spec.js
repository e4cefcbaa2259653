import { copyFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { SITE, coursePage, example, expect, field, figure, fill, packed, openExample, press, row, test, unfold, visit } from "./support.js";

async function ask(page, frame, message) {
  await page.evaluate(([index, data]) => window.frames[index].postMessage(data, "*"), [frame, message]);
  return (await page.waitForFunction((id) => window.heard.find((each) => each.data.id === id)?.data, message.id)).jsonValue();
}

const withSlider = { ...example("pv-pump"), lesson: { panels: ["answer", "results"], sliders: [{ input: "economics/discount_rate", from: 0, to: 0.2, step: 0.01 }] } };
const frameOf = (source, attributes = "") => `<iframe src="${source}" width="600" height="300" ${attributes}></iframe>`;

test("the builder's snippet works twice on a second origin", async ({ app, context }) => {
  await press(app, "Export");
  await press(app, "Embed in a course page");
  await field(app, "Results with their working").check();
  await field(app, "Another slider").selectOption({ label: "Discount rate" });
  await press(app, "Add");
  await fill(row(app, "Discount rate"), { From: 0, To: 20, Step: 1 });
  await expect(app.frameLocator("iframe").getByRole("slider", { name: "Discount rate" })).toHaveAttribute("max", "20");
  const snippet = await field(app, "Snippet for your course page").inputValue();
  await unfold(app, "Let the frame fit");
  const resizer = await field(app, "Script").inputValue();

  const course = await context.newPage();
  await course.addInitScript(() => {
    if (window !== top) Object.defineProperty(window, "localStorage", { get: () => void (window.touchedStorage = true) });
  });
  await coursePage(course, resizer + snippet + snippet);
  const [one, two] = [0, 1].map((index) => course.locator("iframe").nth(index).contentFrame());
  await expect(figure(two, "lcc")).toHaveText("₹61,848.67");
  await expect(figure(one, "lcc")).toHaveText("₹61,848.67");
  await expect(course.locator("#own")).toBeFocused();
  await one.getByRole("slider").fill("0");
  await expect(figure(one, "lcc")).toHaveText("₹73,500.00");
  await expect(figure(two, "lcc")).toHaveText("₹61,848.67");
  expect((await ask(course, 0, { lifecost: "get", id: 1 })).result.options[0].lcc).toBe(73_500);

  const [full] = await Promise.all([context.waitForEvent("page"), one.getByRole("link", { name: "Open in full" }).click()]);
  await expect(field(full, "Discount rate")).toHaveValue("0");
  await press(one, "Reset");
  await expect(figure(one, "lcc")).toHaveText("₹61,848.67");
  await expect.poll(() => one.locator("html").evaluate((root) => root.scrollHeight - innerHeight)).toBe(0);
  expect(await course.evaluate(() => window.heard.some(({ data }) => /"lti.frameResize","height":\d+/.test(data)))).toBe(true);
  expect(await one.locator("html").evaluate(() => window.touchedStorage)).toBeUndefined();
});

test("the embedded view answers load and get, even when asked at once; the full page does not", async ({ page, site }) => {
  await coursePage(page, frameOf(`${site}#embed`, `onload="this.contentWindow.postMessage({ lifecost: 'get', id: 'early' }, '*')"`) + frameOf(site));
  await page.waitForFunction(() => window.heard.some(({ data }) => data.id === "early"));
  const state = await ask(page, 0, { lifecost: "load", id: 2, scenario: example("wind") });
  expect(state).toMatchObject({ lifecost: "state", scenario: example("wind") });
  expect(state.result.options[0].lcc).toBeCloseTo(57_269.8, 0);
  const refused = await ask(page, 0, { lifecost: "load", id: 3, scenario: { format: 9 } });
  expect([refused.scenario.name, refused.result.problems[0].path]).toEqual(["Wind system, per kW", "format"]);

  await expect(figure(page.locator("iframe").nth(1).contentFrame(), "lcc")).toBeAttached();
  await page.evaluate(() => window.frames[1].postMessage({ lifecost: "get", id: 4 }, "*"));
  await ask(page, 0, { lifecost: "get", id: 5 });
  expect(await page.evaluate(() => window.heard.filter(({ frame }) => frame === 1))).toEqual([]);
});

for (const file of ["", "lifecost.html"]) {
  test(`${file || "the site"} works at a fixed height in a frame with only allow-scripts`, async ({ page, site }) => {
    await coursePage(page, frameOf(`${site}${file}#embed&${packed(withSlider)}`, 'sandbox="allow-scripts"'));
    const frame = page.frameLocator("iframe");
    await frame.getByRole("slider").fill("0");
    await unfold(frame, "Annual cost");
    await expect(frame.locator(".outcome").last()).toHaveText("=4,900.00");
    expect((await ask(page, 0, { lifecost: "get", id: 1 })).scenario.economics.discount_rate).toBe(0);
    await frame.getByRole("link", { name: "Open in full" }).click();
    await expect(frame.getByLabel(/If no tab opened/)).toHaveValue(/#s=/);
  });
}

test("the single file runs alone from disk", async ({ page }) => {
  const file = test.info().outputPath("lifecost.html");
  copyFileSync(`${SITE}/lifecost.html`, file);
  await visit(page, pathToFileURL(file).href);
  await fill(page, { "Discount rate": 0 });
  await expect(figure(page, "lcc")).toHaveText("₹73,500.00");
  await press(page, "Export");
  await press(page, "Embed in a course page");
  await expect(page.frameLocator("iframe").locator(".verdict")).toContainText("₹73,500 over");
});

for (const sandbox of ["allow-scripts allow-same-origin", "allow-scripts allow-same-origin allow-popups", "allow-scripts allow-popups"]) {
  test(`Open in full works or explains itself with ${sandbox}`, async ({ page, site, context }) => {
    await coursePage(page, frameOf(`${site}#embed&${packed(withSlider)}`, `sandbox="${sandbox}"`));
    const frame = page.frameLocator("iframe");
    const opening = sandbox.includes("popups") && context.waitForEvent("page");
    await frame.getByRole("link", { name: "Open in full" }).click();
    if (opening) await expect(field(await opening, "Discount rate")).toHaveValue("10");
    else await expect(frame.getByLabel(/If no tab opened/)).toHaveValue(/#s=/);
  });
}

for (const name of ["PV pumping system", "Village mini-grid", "Solar house on a mortgage"]) {
  test(`Share embeds each chart of ${name} by itself, in a frame that fits`, async ({ app, context }) => {
    await openExample(app, name);
    await press(app, "Share");
    const charts = (await field(app, "What to share").locator("option").allTextContents()).filter((label) => label.startsWith("One chart"));
    expect(charts.length).toBeGreaterThan(1);
    const course = await context.newPage();
    for (const label of charts) {
      await field(app, "What to share").selectOption({ label });
      const preview = app.frameLocator("iframe");
      await app.locator("iframe").scrollIntoViewIfNeeded();
      await expect(preview.locator(".plot svg")).toHaveCount(1);
      const spare = () => preview.locator("main").evaluate((main) => innerHeight - main.offsetHeight);
      // The snippet leaves 40 to 50 px, of which the preview's border takes 2.
      await expect.poll(async () => Math.abs((await spare()) - 43)).toBeLessThanOrEqual(6);
      await coursePage(course, await field(app, "Snippet for your course page").inputValue());
      await expect(course.frameLocator("iframe").locator(".plot svg")).toHaveCount(1);
      expect(await course.frameLocator("iframe").locator("html").evaluate((root) => root.scrollHeight - innerHeight), label).toBe(0);
    }
  });
}
