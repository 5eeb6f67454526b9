// Shows every frame of a run in Chromium, and prints what the viewer's server and its page hold on the way. For Linux.
// After `node scripts/ready.js`: node --expose-gc scripts/viewer-memory.js DIR
import { readFileSync } from "node:fs";
import { launch } from "puppeteer-core";
import { serveRuns } from "../dist/viewer/server.js";

const FRAMES_A_ROW = 10;

const viewer = await serveRuns([process.argv[2]]);
const args = ["--disable-component-update", "--disable-quic", "--enable-unsafe-swiftshader"];
const browser = await launch({
  executablePath: process.env.SEICHE_CHROMIUM ?? "/usr/bin/chromium",
  args: process.getuid() === 0 ? [...args, "--no-sandbox"] : args,
});
const [[page], ofBrowser] = [await browser.pages(), await browser.target().createCDPSession()];
const ofPage = await page.createCDPSession();
const drawn = () => page.waitForSelector("body[aria-busy=false]", { timeout: 0 });
const inMegabytes = (bytes) => Math.round(bytes / 1e6);

/** Pages that several processes share count in part for each. */
const residentOf = ({ id }) => 1024 * /^Pss:\s*(\d+)/m.exec(readFileSync(`/proc/${id}/smaps_rollup`, "utf8"))[1];

async function measure(frame) {
  // A second collection frees the arrays that the first has found.
  for (const _ of [1, 2]) await ofPage.send("HeapProfiler.collectGarbage").then(() => globalThis.gc());
  const { heapUsed, arrayBuffers, rss } = process.memoryUsage();
  const { usedSize, backingStorageSize } = await ofPage.send("Runtime.getHeapUsage");
  const { processInfo } = await ofBrowser.send("SystemInfo.getProcessInfo");
  const { user, system } = process.cpuUsage();
  return {
    frame,
    "server holds [MB]": inMegabytes(heapUsed + arrayBuffers),
    "its process": inMegabytes(rss),
    "page holds": inMegabytes(usedSize + backingStorageSize),
    "all Chromium": inMegabytes(processInfo.reduce((sum, each) => sum + residentOf(each), 0)),
    "server's CPU [s]": Number(((user + system) / 1e6).toFixed(1)),
    "Chromium's": Number(processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0).toFixed(1)),
  };
}

try {
  await page.setViewport({ width: 1280, height: 800 });
  await page.goto(viewer.url);
  await drawn();
  const rows = [await measure(0)];
  const last = await page.$eval("#frame", (slider) => Number(slider.max));
  for (let frame = 1; frame <= last; frame++) {
    await page.keyboard.press("ArrowRight");
    await drawn();
    if (frame % FRAMES_A_ROW === 0 || frame === last) rows.push(await measure(frame));
  }
  console.table(rows);
} finally {
  await Promise.all([browser.close(), viewer.close()]);
}
