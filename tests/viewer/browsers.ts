// Starts the system's own Chromium and Firefox for the tests of pages.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { afterAll, expect, onTestFinished, vi } from "vitest";

/** Of every wait, in milliseconds. A wait ends as soon as its condition holds. */
export const PATIENCE = { timeout: 90_000, interval: 100 };

const onPath = (...names) =>
  names.flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name))).find(existsSync);

const PROGRAMS = {
  Chromium: process.env.SEICHE_CHROMIUM ?? onPath("chromium", "chromium-browser"),
  Firefox: process.env.SEICHE_FIREFOX ?? onPath("firefox-esr", "firefox"),
};
/** On Linux, even a headless Firefox gives WebGL only if there is an X server. */
const needsXvfb = process.platform === "linux" && !process.env.DISPLAY;

const [browsers, stops] = [{}, []];

async function launch(name, downloadPath) {
  const { launch } = await import("puppeteer-core");
  const common = {
    executablePath: PROGRAMS[name],
    downloadBehavior: { policy: "allow", downloadPath },
    timeout: PATIENCE.timeout,
  };
  if (name === "Chromium") {
    const quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];
    // Chromium cannot use its sandbox as root.
    const sandbox = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
    return launch({ ...common, args: [...quiet, ...sandbox, "--enable-unsafe-swiftshader"] });
  }
  const env = { ...process.env };
  if (needsXvfb) {
    const display = spawn("Xvfb", ["-displayfd", "1", "-nolisten", "tcp"], { stdio: ["ignore", "pipe", "ignore"] });
    stops.push(() => display.kill());
    env.DISPLAY = `:${Number(`${await once(display.stdout, "data")}`)}`;
  }
  const extraPrefsFirefox = {
    "webgl.force-enabled": true,
    "network.dns.disabled": true,
    "network.captive-portal-service.enabled": false,
    "network.connectivity-service.enabled": false,
    "browser.download.alwaysOpenPanel": false,
    "browser.download.folderList": 2,
    "browser.download.dir": downloadPath,
    "dom.ipc.processPrelaunch.enabled": false,
  };
  return launch({ browser: "firefox", ...common, env, extraPrefsFirefox });
}

/** One tab serves all the tests of a file: a new one takes seconds to start and to compile its shaders. */
async function openTab(name) {
  const downloadPath = mkdtempSync(join(tmpdir(), "seiche-"));
  stops.push(() => rmSync(downloadPath, { recursive: true }));
  const browser = await launch(name, downloadPath);
  // Firefox's first tab leaves the focus in the address bar.
  const page = await browser.newPage();
  page.setDefaultTimeout(PATIENCE.timeout);
  return { browser, page, downloadPath };
}

/** Each file that opens a page calls this, since a worker loads this module once for all its files. */
export function closeBrowsersAfterAll() {
  afterAll(async () => {
    for (const name of Object.keys(browsers)) {
      await browsers[name].then(({ browser }) => browser.close(), Boolean);
      delete browsers[name];
    }
    for (const stop of stops.splice(0)) stop();
  });
}

function whatIsMissing(name) {
  if (!PROGRAMS[name]) return `${name}: install it, or set SEICHE_${name.toUpperCase()} to its path`;
  return name === "Firefox" && needsXvfb && !onPath("Xvfb") ? "Xvfb or a display, for Firefox's WebGL" : undefined;
}

/** A page that fails its test if a script throws or it asks any other server. Without the browser the test is skipped. */
export async function newPage(context, url, { browser = "Chromium", isPhone = false } = {}) {
  const missing = whatIsMissing(browser);
  if (missing) {
    console.warn(`Skipped a test: it needs ${missing}.`);
    return context.skip(`it needs ${missing}`);
  }
  browsers[browser] ??= openTab(browser);
  const { page, downloadPath } = await browsers[browser];
  const phone = { width: 390, height: 844, hasTouch: true, isMobile: browser === "Chromium" };
  await page.setViewport(isPhone ? phone : { width: 780, height: 720 });
  const [faults, requests] = [[], []];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => requests.push(request.url()));
  onTestFinished(async () => {
    page.off("pageerror").off("request");
    await page.goto("about:blank");
    expect(faults).toEqual([]);
    expect(requests.filter((address) => !address.startsWith(url) && !/^(data|blob):/.test(address))).toEqual([]);
  });

  /** The next file that the browser saves. It has another name, or is empty, until it is whole. */
  function downloaded() {
    return vi.waitFor(() => {
      const names = readdirSync(downloadPath);
      const path = join(downloadPath, names[0] ?? "");
      if (names.length !== 1 || !/^[^.].*\.(png|csv|mp4|webm)$/.test(names[0]) || statSync(path).size === 0) {
        throw new Error(`No whole file is saved: ${names}`);
      }
      const bytes = readFileSync(path);
      rmSync(path);
      return Object.assign(bytes, { name: names[0] });
    }, PATIENCE);
  }
  return { page, requests, downloaded };
}

/** As `page.$$eval`, but in one message to the browser instead of five. */
export const withAll = (page, selector, work, ...values) =>
  page.evaluate(`(${work})([...document.querySelectorAll(${JSON.stringify(selector)})], ...${JSON.stringify(values)})`);

/** What the user can read: that of hidden parts is left out. */
export const textsOf = (page, selector) =>
  // biome-ignore lint/performance/useDomNodeTextContent: the text as it is laid out is wanted
  withAll(page, selector, (elements) => elements.map((each) => each.innerText ?? each.textContent));
