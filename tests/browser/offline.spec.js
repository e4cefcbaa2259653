import { createHash } from "node:crypto";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { SITE, TABLET, button, expect, field, fill, press, results, serve, test, visit } from "./support.js";

test.use({ ...TABLET, serviceWorkers: "allow" });

async function install(page, address) {
  await visit(page, address);
  await page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");
}

/** A copy of the site that differs as a new release would: another page, another file, and a worker that lists them. */
function nextVersion() {
  const folder = test.info().outputPath("next");
  cpSync(SITE, folder, { recursive: true });
  let worker = readFileSync(`${folder}/sw.js`, "utf8").replace(/"version":"\w+"/, '"version":"next"');
  const hash = (text) => createHash("sha256").update(text).digest("base64");
  for (const [name, from, to] of [["index.html", "<html", '<html data-version="next"'], ["icon.svg", "</svg>", "<g/></svg>"]]) {
    const old = readFileSync(`${folder}/${name}`, "utf8");
    writeFileSync(`${folder}/${name}`, old.replace(from, to));
    worker = worker.replace(hash(old), hash(old.replace(from, to)));
  }
  writeFileSync(`${folder}/sw.js`, worker);
  return folder;
}

/** Looks for an update, and gives the state that the new worker ends in. */
const lookForUpdate = (page) =>
  page.evaluate(async () => {
    const registration = await (await navigator.serviceWorker.ready).update();
    const worker = registration.installing ?? registration.waiting;
    while (worker.state === "installing") await new Promise((resolve) => worker.addEventListener("statechange", resolve, { once: true }));
    return worker.state;
  });

test("after one visit, a quotation is made with the server stopped", async ({ page, context }) => {
  const server = await serve({ "/app/": SITE });
  await install(page, `${server.origin}/app/`);
  const devtools = await context.newCDPSession(page);
  const { errors, data } = await devtools.send("Page.getAppManifest");
  expect([errors, JSON.parse(data).display]).toEqual([[], "standalone"]);
  await server.stop();

  await page.reload();
  await button(page, "Quote").tap();
  await button(page, "Off-grid PV against a genset").tap();
  await fill(page, { "Energy a day": 7, Customer: "Sample customer", Margin: 20, Discount: 0, "Sales tax": 10, "Business name": "Sample Solar" });
  await field(page, "Bought with a loan").tap();
  // 2 kWp × 38,000 + 14 kWh × 14,000 + 3 kW × 13,000 + 20 h × 400 is 319,000; ÷ 0.8 × 1.1.
  await expect(results(page)).toContainText("PV with batteries is quoted at ₹438,625.00");
  await expect(page.locator(".sheet")).toContainText(/Sample Solar.*Sample customer.*Lifetime cost of Diesel genset.*Payback.*Loan payment.*Assumptions/s);
  await page.evaluate(() => (window.print = () => (window.printed = document.getElementById("paper").textContent)));
  await button(page, "Print quotation").tap();
  expect(await page.evaluate(() => window.printed)).toContain("₹438,625.00");
  await page.reload();
  await expect(field(page, "Customer")).toHaveValue("Sample customer");
});

test("an update that is cut off changes nothing; a whole one is announced and waits", async ({ page }) => {
  const folders = { "/app/": SITE };
  let cutting = false;
  const intercept = (path, response) => {
    if (!cutting || !path.endsWith("icon.svg")) return false;
    response.writeHead(200, { "content-length": 400 }).write("<svg", () => response.destroy());
    return true;
  };
  const server = await serve(folders, { intercept });
  await install(page, `${server.origin}/app/`);
  await fill(page, { "Scenario name": "My work" });
  const caches = await page.evaluate(() => window.caches.keys());

  [folders["/app/"], cutting] = [nextVersion(), true];
  expect(await lookForUpdate(page)).toBe("redundant");
  await expect(button(page, "Update now")).toHaveCount(0);
  await page.reload();
  await expect(field(page, "Scenario name")).toHaveValue("My work");
  await expect(page.locator("html")).not.toHaveAttribute("data-version");
  expect(await page.evaluate(() => window.caches.keys())).toEqual(caches);

  cutting = false;
  await expect.poll(() => lookForUpdate(page)).toBe("installed");
  await expect(button(page, "Update now")).toBeVisible();
  await fill(page, { Period: 17 });
  await expect(page.locator("html")).not.toHaveAttribute("data-version");
  await server.stop();
  await button(page, "Update now").tap();
  await expect(page.locator("html")).toHaveAttribute("data-version", "next");
  await expect(field(page, "Period")).toHaveValue("17");
  expect(await page.evaluate(() => window.caches.keys())).toEqual([expect.stringMatching(/ next$/)]);
});

test("two copies on one origin, one inside the other, keep their own caches", async ({ page }) => {
  const server = await serve({ "/": SITE, "/inner/": nextVersion() });
  await install(page, `${server.origin}/inner/`);
  await page.evaluate(() => window.caches.open("another app"));
  await install(page, `${server.origin}/`);
  await server.stop();
  expect(await page.evaluate(() => window.caches.keys())).toHaveLength(3);
  for (const [path, version] of [["/inner/", "next"], ["/index.html?x=1", null]]) {
    await visit(page, server.origin + path);
    expect(await page.locator("html").getAttribute("data-version")).toBe(version);
    await press(page, "Interest");
    await expect(results(page)).toContainText("Future worth");
  }
});
