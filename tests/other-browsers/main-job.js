// The main job of each kind of user, at tablet size. The figures are those of the Chromium tests.
import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import test from "node:test";
import { deflateSync } from "node:zlib";
import { serve } from "../../scripts/lib/serve.mjs";
import { eventually, firefox, webkit } from "./drivers.js";

for (const start of [webkit, firefox]) {
  test(`the main job in ${start.name}`, { timeout: 240_000 }, async (context) => {
    const [server, browser] = [await serve({ "/some/folder/": "dist" }), await start()];
    context.after(() => Promise.all([browser.close(), server.stop()]));
    context.diagnostic(`${start.name} ${browser.version}`);
    const site = `${server.origin}/some/folder/`;
    const element = (xpath) => `document.evaluate(${JSON.stringify(xpath)}, document, null, 9).singleNodeValue`;
    const click = async (xpath) => {
      await eventually(() => browser.run(`${element(xpath)}.scrollIntoView({ block: "center" })`));
      await browser.click(xpath);
    };
    const press = (name) => click(`//button[normalize-space()="${name}"]`);
    const type = async (label, text) => {
      const input = `//input[@id=//label[.="${label}"]/@for]`;
      await click(input);
      await browser.run(`${element(input)}.select()`);
      await browser.keys(input, text);
    };
    const shows = (pattern) => eventually(async () => assert.match(await browser.run("document.body.innerText"), pattern));
    const look = async (name) => {
      assert.equal(await browser.run("document.documentElement.scrollWidth - document.documentElement.clientWidth"), 0);
      mkdirSync("test-results", { recursive: true });
      writeFileSync(`test-results/${start.name}-${name}.png`, await browser.screenshot());
    };

    const open = async (address) => {
      await browser.goto(address);
      await eventually(async () => assert.equal(await browser.run("typeof window.lifecost"), "object"));
    };

    await open(site);
    await shows(/₹61,848\.67/);
    await look("first");
    await click('//summary[contains(., "Maintenance")]');
    await shows(/Maintenance contract, each year/);
    await look("working");
    await type("Discount rate", "x");
    await shows(/out of date.*Discount rate\s+%\s+“x” is not a number/s);
    await type("Discount rate", "0");
    await shows(/₹73,500\.00/);
    await look("form");
    await browser.goto(site);
    await shows(/₹73,500\.00/);

    await press("Examples");
    await press("PV, diesel or the grid?");
    await press("Sweep");
    await shows(/Grid is cheaper than PV below 3\.53\skm/);
    await press("Uncertainty");
    await shows(/10,000 draws/);
    await press("Share");
    const link = await eventually(() => browser.run('document.querySelector("textarea.code").value'));
    await click('//button[@aria-label="Close"]');
    await press("Solar heating");
    await press("Start from a site’s climate");
    await shows(/The best collector area is/);
    await look("heating");

    await browser.goto("about:blank");
    await browser.goto(link.replace("#", "lifecost.html#embed&"));
    await shows(/less than Grid/);

    await browser.goto("about:blank");
    await open(`${site}#embed&s=${deflateSync(readFileSync("tests/compatibility/format-2-lesson.json")).toString("base64url")}`);
    await type("Roll number or variant", "2021me107");
    for (const [answer, verdict] of [["58000", /without discounting/], ["46349", /Right: that is within/]]) {
      await type("Life-cycle cost", answer);
      await press("Check");
      await shows(verdict);
    }
    await look("exercise");

    await browser.goto("about:blank");
    await browser.goto(site);
    await eventually(async () => assert.equal(await browser.run("navigator.serviceWorker.controller?.state"), "activated"));
    await server.stop();
    await open(site);
    await press("Power");
    await press("Off the grid");
    await type("Town or coordinates", "Nairobi");
    await press("Nairobi, Kenya");
    await press("Find the cheapest sizes");
    await shows(/The cheapest is/);
    await look("power");
    await press("New");
    await press("Quote");
    await press("Off-grid PV against a genset");
    for (const [label, text] of [["Business name", "Sample Solar"], ["Margin", "20"], ["Sales tax", "10"]]) await type(label, text);
    await shows(/quoted at ₹452,870\.00/);
    await look("quote");
    await press("Link for the customer");
    const offer = await eventually(() => browser.run('document.querySelector("textarea.code").value'));
    await browser.goto("about:blank");
    await open(offer);
    await shows(/Sample Solar.*Total\s+₹452,870\.00/s);
    await look("offer");
  });
}
