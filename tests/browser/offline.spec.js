import { createHash } from "node:crypto";
import { cpSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { SITE, TABLET, button, example, expect, field, fill, notice, packed, press, results, serve, test, visit } from "./support.js";

test.use({ ...TABLET, serviceWorkers: "allow" });

async function install(page, address) {
  await visit(page, address);
  await page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");
  await expect(button(page, "Ready offline")).toBeVisible();
}

const built = (name) => readFileSync(`${SITE}/${name}`, "utf8");
const WASM = readdirSync(SITE).filter((name) => name.endsWith(".wasm"));
const LAST_WASM = WASM.at(-1);
const HTML = { "content-type": "text/html" };
const FOOTER = '\n<div>Hosted for free</div><script type="text/plain">count()</script>\n';
const isOptional = (name) => /^(manifest|icon)/.test(name);

/** The site at /app/, on a host that gives `answer(name, response)` the first say. */
const host = (answer) => serve({ "/app/": SITE }, { intercept: (path, response) => path.startsWith("/app/") && Boolean(answer(path.slice(5) || "index.html", response)) });
const editingPage = (edit) => (name, response) => name === "index.html" && response.writeHead(200, HTML).end(edit(built(name)));

async function expectNotReady(page, why) {
  await expect(async () => {
    await button(page, "Not ready offline").tap();
    await expect(notice(page)).toContainText(why, { timeout: 500 });
  }).toPass({ timeout: 15_000 });
}

async function expectToWorkOffline(page, server) {
  await server.stop();
  await page.reload();
  await press(page, "Interest");
  await expect(results(page)).toContainText("Future worth");
  await expect(button(page, "Ready offline")).toBeVisible();
}

const storedFiles = (page) =>
  page.evaluate(async () => {
    const requests = await Promise.all((await caches.keys()).map(async (name) => (await caches.open(name)).keys()));
    return requests.flat().map(({ url }) => url.split("/").pop());
  });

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
  await fill(page, { Battery: 14, Customer: "Sample customer", Margin: 20, Discount: 0, "Sales tax": 10, "Business name": "Sample Solar" });
  await field(page, "Bought with a loan").tap();
  // 4.4 kWp × (32,500 + 15,000) + 14 kWh × 17,500 + 4 kW × 16,300 + 30 h × 500 is 534,200; × 1.1.
  await expect(results(page)).toContainText("Solar power system is quoted at ₹587,620.00");
  await expect(page.locator(".sheet")).toContainText(/Sample Solar.*Sample customer.*Payback.*Loan payment.*Compared with: Diesel genset/s);
  await page.evaluate(() => (window.print = () => (window.printed = document.getElementById("paper").textContent)));
  await button(page, "Print quotation").tap();
  expect(await page.evaluate(() => window.printed)).toContain("₹587,620.00");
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

const ODD_HOSTS = {
  "has no manifest or icons": (name, response) => isOptional(name) && response.writeHead(404).end(),
  "answers for missing files with a page": (name, response) => isOptional(name) && response.writeHead(200, HTML).end(built("index.html")),
  "adds a footer after the page": editingPage((html) => html + FOOTER),
  "adds to the head and the body": editingPage((html) => html.replace("</head>", '<meta name="host" />\n$&').replace("</body>", `${FOOTER}$&`)),
  "rewrites line ends": (name, response) => {
    const type = { html: "text/html", js: "text/javascript", svg: "image/svg+xml", webmanifest: "application/json" }[name.split(".").pop()];
    return type && response.writeHead(200, { "content-type": type }).end(built(name).replaceAll("\n", "\r\n"));
  },
  "sends Vary: *": (name, response) => void response.setHeader("vary", "*"),
};

for (const [habit, answer] of Object.entries(ODD_HOSTS)) {
  test(`it works offline from a host that ${habit}`, async ({ page }) => {
    const server = await host(answer);
    await install(page, `${server.origin}/app/`);
    const files = await storedFiles(page);
    expect(files.filter((name) => !isOptional(name)).sort()).toEqual([...WASM, "index.html"].sort());
    expect(files.filter(isOptional)).toHaveLength(/manifest|missing/.test(habit) ? 0 : 4);
    await expectToWorkOffline(page, server);
  });
}

test("an update whose page is stale, cut short or altered is refused, though it has a footer", async ({ page }) => {
  const [folders, next] = [{ "/app/": SITE }, nextVersion()];
  let html = built("index.html");
  const server = await serve(folders, { intercept: (path, response) => /\/(index.html)?$/.test(path) && Boolean(response.writeHead(200, HTML).end(html + FOOTER)) });
  await install(page, `${server.origin}/app/`);
  folders["/app/"] = next;
  const whole = readFileSync(`${next}/index.html`, "utf8");
  for (html of [built("index.html"), whole.slice(0, -500), whole.replace("--page:", "--paeg:"), whole.replace("lifecost:ready", "lifecost:raedy")]) {
    expect(html).not.toBe(whole);
    expect(await lookForUpdate(page)).toBe("redundant");
  }
  await expect(button(page, "Ready offline")).toBeVisible();
  html = whole;
  await expect.poll(() => lookForUpdate(page)).toBe("installed");
  await server.stop();
});

test("a file that fails is named, nothing is stored, and the next connection mends it", async ({ page }) => {
  let answer;
  const server = await host((name, response) => name === LAST_WASM && answer?.(response));
  const faults = [
    [(response) => response.writeHead(404).end(), `does not serve ${LAST_WASM}`],
    [(response) => response.writeHead(200, HTML).end("Welcome"), `${LAST_WASM} is altered`],
    [(response) => [response.writeHead(200, { "content-length": 400 }).write("\0asm", () => response.destroy())], `failed while fetching ${LAST_WASM}`],
  ];
  for (const [fault, why] of faults) {
    answer = fault;
    await visit(page, `${server.origin}/app/`);
    await expectNotReady(page, why);
    expect(await storedFiles(page)).toEqual([]);
  }
  answer = undefined;
  await page.evaluate(() => dispatchEvent(new Event("online")));
  await expect(button(page, "Ready offline")).toBeVisible();
  await expectToWorkOffline(page, server);
});

test("a cache that has lost a file is not called ready, and is filled again", async ({ page }) => {
  let down = false;
  const server = await host((name, response) => down && response.destroy());
  await install(page, `${server.origin}/app/`);
  down = true;
  await page.evaluate(async (name) => (await caches.open((await caches.keys())[0])).delete(name), LAST_WASM);
  await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
  await expectNotReady(page, "The connection failed");
  down = false;
  await page.evaluate(() => dispatchEvent(new Event("online")));
  await expect(button(page, "Ready offline")).toBeVisible();
  expect(await storedFiles(page)).toContain(LAST_WASM);
  await expectToWorkOffline(page, server);
});

const OBSTACLES = {
  "plain http": () => Object.defineProperty(window, "isSecureContext", { value: false }),
  "blocks the storage": () => delete Navigator.prototype.serviceWorker,
  "or the service worker": () => (ServiceWorkerContainer.prototype.register = () => Promise.reject(new DOMException("denied", "SecurityError"))),
};

for (const [why, obstruct] of Object.entries(OBSTACLES)) {
  test(`a browser that cannot keep the page says so: ${why}`, async ({ page, site }) => {
    await page.addInitScript(obstruct);
    await visit(page, site);
    await expectNotReady(page, why);
  });
}

test("a host without the worker's script is named as the cause", async ({ page }) => {
  const server = await host((name, response) => name === "sw.js" && response.writeHead(404).end());
  await visit(page, `${server.origin}/app/`);
  await expectNotReady(page, "does not serve sw.js");
  await server.stop();
});

test("the single file holds every part, and is ready from a disk but not from a host", async ({ page, site }) => {
  await visit(page, `${site}lifecost.html`);
  await expectNotReady(page, "single file");
  await visit(page, pathToFileURL(resolve(SITE, "lifecost.html")).href);
  await expect(button(page, "Ready offline")).toBeVisible();
  for (const name of WASM) expect(await page.locator(`[id="${name}"]`).textContent()).toBe(readFileSync(`${SITE}/${name}`, "base64"));
});

for (const [habit, catchAll] of [["not found", false], ["the page", true]]) {
  test(`it starts at /app with no slash, where other addresses give ${habit}`, async ({ page, context }) => {
    const intercept = (path, response) => (path === "/app" || (catchAll && !path.startsWith("/app/"))) && Boolean(response.writeHead(200, HTML).end(built("index.html")));
    const server = await serve({ "/app/": SITE }, { intercept });
    let loads = 0;
    page.on("load", () => loads++);
    await visit(page, `${server.origin}/app?from=mail#${packed(example("wind"))}`);
    await expect(field(page, "Scenario name")).toHaveValue("Wind system, per kW");
    await expect(button(page, "Ready offline")).toBeVisible();
    expect([page.url(), loads]).toEqual([`${server.origin}/app/?from=mail`, 1]);
    const { errors, data } = await (await context.newCDPSession(page)).send("Page.getAppManifest");
    expect([errors, JSON.parse(data).display]).toEqual([[], "standalone"]);
    await expect(page.locator('link[rel="icon"]')).toHaveJSProperty("href", `${server.origin}/app/icon.svg`);
    await press(page, "Share");
    expect(await page.getByRole("dialog").getByRole("textbox").first().inputValue()).toContain(`${server.origin}/app/?from=mail#`);

    const course = await context.newPage();
    await course.setContent(`<iframe sandbox="allow-scripts" src="${server.origin}/app#embed&${packed(example("wind"))}"></iframe>`);
    await expect(course.frameLocator("iframe").locator("h1")).toHaveText("Wind system, per kW");
    await expectToWorkOffline(page, server);
  });
}
