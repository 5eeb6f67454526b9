import { readFileSync } from "node:fs";
import { ALL_FORMATS, BufferSource, Input } from "mediabunny";
import { expect, test } from "vitest";
import { LAYERS } from "../../src/viewer/layers.ts";
import { scaleOf } from "../../src/viewer/palette.ts";
import { newPage } from "./chromium.ts";
import { bedAt, levelAt, serve, tiltedRun } from "./tilted-run.ts";

const LAND = [205, 197, 180];

async function view(context, ...runs) {
  const url = await serve(...runs);
  const { page, requests } = await newPage(context, url);
  const drawn = () => page.waitForSelector("body[aria-busy=false]", { state: "attached" });
  await page.goto(url);
  await drawn();

  /** Where a place is on the page, while the whole domain is in view. */
  async function pixelOf(x, y, pane = 0) {
    await drawn();
    const box = await page.locator("canvas").nth(pane).boundingBox();
    const per = Math.min(box.width / 100, box.height / 60);
    return [box.x + box.width / 2 + (x - 50) * per, box.y + box.height / 2 - (y - 30) * per];
  }
  async function colourAt(x, y, pane = 0) {
    const read = (canvas, [across, down]) => {
      const { left, top } = canvas.getBoundingClientRect();
      const copy = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
      copy.drawImage(canvas, -Math.floor(across - left), -Math.floor(down - top));
      return [...copy.getImageData(0, 0, 1, 1).data.slice(0, 3)];
    };
    return page
      .locator("canvas")
      .nth(pane)
      .evaluate(read, await pixelOf(x, y, pane));
  }
  /** Sets the range of the colours, and gives what reads a value back from the colour at a place. */
  async function reader(layer, range) {
    await page.selectOption("#layer", layer);
    await page.uncheck("#relief");
    await page.fill("#low", `${range[0]}`);
    await page.fill("#high", `${range[1]}`);
    await page.press("#high", "Enter");
    const { table } = scaleOf(LAYERS[layer], { range, extremes: range });
    return async (...place) => {
      const colour = await colourAt(...place);
      const step = [...Array(256).keys()].find((k) => `${table.subarray(3 * k, 3 * k + 3)}` === `${colour}`);
      return range[0] + ((step + 0.5) / 256) * (range[1] - range[0]);
    };
  }
  async function saved(button) {
    const [download] = await Promise.all([page.waitForEvent("download"), page.click(button)]);
    return readFileSync(await download.path());
  }
  return { page, requests, drawn, pixelOf, colourAt, reader, saved };
}

test("two runs are coloured by their values, on a fixed and a moving mesh, with shores, breaking and maps", async (context) => {
  const { page, requests, colourAt, reader } = await view(
    context,
    tiltedRun(),
    tiltedRun({ times: [0, 2], moves: true }),
  );
  expect(await page.textContent("#title")).toBe("Tilted <b>");
  expect(requests.filter((url) => url.includes("sheet")).map((url) => url.split("frame=")[1])).toEqual(["0", "0"]);
  const level = await reader("level", [-0.4, 0.4]);
  await page.fill("#frame", "2");
  for (const pane of [0, 1]) {
    expect(await level(10, 5, pane)).toBeCloseTo(levelAt(10, 5, 2), 2);
    expect(await level(50, 55, pane)).toBeCloseTo(levelAt(50, 55, 2), 2);
    expect(await colourAt(86, 5, pane)).toEqual(LAND);
    const [red, green] = await colourAt(72, 36, pane);
    expect(green - red).toBeGreaterThan(50);
  }
  await page.uncheck("#breaking");
  expect(await level(72, 36)).toBeCloseTo(levelAt(72, 36, 2), 2);
  // The second run has no frame at 1 s, and says which it shows.
  await page.fill("#frame", "1");
  expect(await level(10, 5, 1)).toBeCloseTo(0, 2);
  expect(await page.locator(".map").allTextContents()).toEqual([
    expect.stringContaining("at 1 s"),
    expect.stringContaining("at 0 s"),
  ]);

  const flood = await reader("flood", [0, 1]);
  for (const pane of [0, 1]) {
    expect(await flood(84.5, 30, pane)).toBeCloseTo(1 - bedAt(84.5), 1);
    expect(await flood(70, 30, pane)).toBeNaN();
    expect(await colourAt(96, 30, pane)).toEqual(LAND);
  }
  await page.fill("#low", "2");
  await page.press("#low", "Enter");
  expect(await page.textContent("#message")).toMatch(/two numbers, the lower first/);
});

test("a click gives a history and a drag a section, and both are saved in a picture and a video", async (context) => {
  const { page, drawn, pixelOf, saved } = await view(context, tiltedRun());
  await page.click("#play");
  await page.waitForSelector("#clock:text('2 s')");
  await page.mouse.click(...(await pixelOf(40, 10)));
  await page.waitForSelector("#plots circle");
  expect(await page.locator("#plots circle").count()).toBe(3);
  const reading = await page.locator(".map circle > title").first().textContent();
  expect(Number.parseFloat(reading)).toBeCloseTo(levelAt(40, 10, 2), 2);
  await page.mouse.click(...(await pixelOf(20, 45)));
  await page.waitForSelector("#plots text:text-is('Water level at gauge pier')");

  await page.click("#section");
  await page.mouse.move(...(await pixelOf(10, 55)));
  await page.mouse.down();
  await page.mouse.move(...(await pixelOf(50, 5)));
  await page.mouse.up();
  await drawn();
  // The level rises evenly from A to B, so the line on the plot is straight.
  const path = await page.locator("#plots > svg").nth(1).locator("svg > path").last().getAttribute("d");
  const numbers = path.slice(1).split(" ").map(Number);
  const [[x0, y0], [x1, y1]] = [numbers, numbers.slice(-2)];
  expect(y0 - y1).toBeGreaterThan(100);
  for (let k = 0; k < numbers.length; k += 2)
    expect(numbers[k + 1]).toBeCloseTo(y0 + ((numbers[k] - x0) * (y1 - y0)) / (x1 - x0), 0);

  const { width, height } = await page.locator("main").boundingBox();
  const picture = await saved("#png");
  expect(picture.toString("latin1", 1, 4)).toBe("PNG");
  expect(picture.readUInt32BE(16)).toBe(width + 20);
  expect(picture.readUInt32BE(20)).toBeGreaterThan(height);
  await page.check("#edges");
  const withEdges = await saved("#png");
  await page.check("#tilted");
  expect(new Set([picture, withEdges, await saved("#png")].map((bytes) => bytes.toString("hex"))).size).toBe(3);

  const video = new Input({ source: new BufferSource(await saved("#video")), formats: ALL_FORMATS });
  const track = await video.getPrimaryVideoTrack();
  expect((await track.computePacketStats()).packetCount).toBe(3);
  expect(track.displayWidth).toBe(width + 20);
  expect(await page.isHidden("#message")).toBe(true);
});

test("the page follows a run as it is written, and says when it fails", async (context) => {
  const run = tiltedRun({ times: [0], status: "unfinished" });
  const { page, reader } = await view(context, run);
  expect((await fetch(`${page.url()}modules/cli/main.ts`)).status).toBe(404);
  expect(await page.locator("option[value=arrival]").count()).toBe(0);
  run.append(1.5);
  await page.waitForSelector(".map text:text('at 1.5 s (unfinished')");
  expect(await (await reader("level", [-0.4, 0.4]))(10, 5)).toBeCloseTo(levelAt(10, 5, 1.5), 2);
  run.end("failed", "The step collapsed.");
  await page.waitForSelector("#message:text('failed: The step collapsed.')");
  expect(await (await reader("arrival", [0, 2]))(50, 20)).toBeCloseTo(1, 1);
});
