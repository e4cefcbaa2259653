// WebKit through its WebDriver and Firefox through WebDriver BiDi, behind the same few calls. Elements are XPaths.
import { execFileSync, spawn } from "node:child_process";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import puppeteer from "puppeteer-core";

/** Tries until it no longer throws, for up to 20 seconds. */
export async function eventually(attempt) {
  for (let tries = 100; ; tries--) {
    try {
      return await attempt();
    } catch (error) {
      if (tries === 0) throw error;
      await sleep(200);
    }
  }
}

async function freePort() {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

export async function webkit() {
  const port = await freePort();
  const driver = spawn("WebKitWebDriver", [`--port=${port}`, "--host=127.0.0.1"], { stdio: "ignore" });
  const send = async (method, path, body) => {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: body && JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error} ${value.message}`);
    return value;
  };
  await eventually(() => send("GET", "/status"));
  const { sessionId, capabilities } = await send("POST", "/session", { capabilities: {} });
  const call = (path, body = {}) => send("POST", `/session/${sessionId}${path}`, body);
  const find = async (value) => `/element/${Object.values(await eventually(() => call("/element", { using: "xpath", value })))[0]}`;
  await call("/window/rect", { width: 820, height: 1180 });
  return {
    version: capabilities.browserVersion,
    goto: (url) => call("/url", { url }),
    run: (expression) => call("/execute/sync", { script: `return ${expression}`, args: [] }),
    click: async (xpath) => call(`${await find(xpath)}/click`),
    keys: async (xpath, text) => call(`${await find(xpath)}/value`, { text }),
    screenshot: async () => Buffer.from(await send("GET", `/session/${sessionId}/screenshot`), "base64"),
    close: () => send("DELETE", `/session/${sessionId}`).finally(() => driver.kill()),
  };
}

export async function firefox() {
  const executablePath = execFileSync("which", ["firefox-esr"], { encoding: "utf8" }).trim();
  const browser = await puppeteer.launch({ browser: "firefox", executablePath, defaultViewport: { width: 820, height: 1180 } });
  const page = await browser.newPage();
  const find = (xpath) => page.waitForSelector(`::-p-xpath(${xpath})`);
  return {
    version: await browser.version(),
    goto: (url) => page.goto(url),
    run: (expression) => page.evaluate(expression),
    click: async (xpath) => (await find(xpath)).click(),
    keys: async (xpath, text) => (await find(xpath)).type(text),
    screenshot: () => page.screenshot(),
    close: () => browser.close(),
  };
}
