import { existsSync } from "node:fs";
import { afterAll, expect, onTestFinished } from "vitest";

const executablePath = [process.env.SEICHE_CHROMIUM, "/usr/bin/chromium", "/usr/bin/chromium-browser"].find(
  (path) => path && existsSync(path),
);
const args = [
  ...["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"],
  ...["--no-first-run", "--enable-unsafe-swiftshader"],
];

let browser: Promise<import("playwright-core").Browser> | undefined;
afterAll(async () => (await browser)?.close());

/** A page that fails its test if a script throws or it asks any other server. Without Chromium the test is skipped. */
export async function newPage(context, url) {
  if (!executablePath) {
    const reason = "it needs Chromium: install it, or set SEICHE_CHROMIUM to its path";
    console.warn(`Skipped a test: ${reason}.`);
    return context.skip(reason);
  }
  const { chromium } = await import("playwright-core");
  // Chromium cannot use its sandbox as root.
  browser ??= chromium.launch({ executablePath, args, chromiumSandbox: process.getuid?.() !== 0 });
  const page = await (await browser).newPage({ viewport: { width: 900, height: 640 } });
  page.setDefaultTimeout(90_000);
  const [faults, requests] = [[], []];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => requests.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
    expect(requests.filter((address) => !address.startsWith(url) && !/^(data|blob):/.test(address))).toEqual([]);
  });
  return { page, requests };
}
