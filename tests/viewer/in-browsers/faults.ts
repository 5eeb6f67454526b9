// Faults that users have met in a browser.
import { expect, test } from "vitest";
import { lockFolder } from "../../../src/results/lock.ts";
import { serveRuns } from "../../../src/viewer/server.ts";
import { scratchFolder } from "../../helpers/scratch.ts";
import { eventually, openView } from "../open-view.ts";
import { levelAt, serve, tiltedRun } from "../tilted-run.ts";
import { USERS } from "../users.ts";

test("on a phone a pinch holds the place between the fingers", async (context) => {
  const view = await openView(context, await serve(tiltedRun()), { isPhone: true });
  const [x, y] = await view.markOf("pier");
  await USERS.touch(view).zoom("canvas");
  await eventually(() => view.markOf("pier")).toEqual([x, y].map((each) => expect.closeTo(1.6 * each, -0.5)));
  expect(await view.text("#plots")).toBe("");
});

test("on a small phone a tap leaves the map most of its height", async (context) => {
  const view = await openView(context, await serve(tiltedRun()), { isPhone: true });
  await view.page.setViewport({ ...view.page.viewport(), height: 664 });
  await view.page.touchscreen.tap(...(await view.pixelOf(40, 10)));
  await view.page.waitForSelector("#plots circle");
  await view.drawn();
  expect((await view.boxOf("canvas")).height).toBeGreaterThan(250);
});

test("an end of the range that is typed just after a change of layer goes with that layer's other end", async (context) => {
  const { set, text, page } = await openView(context, await serve(tiltedRun()));
  // Both in one go, before the depth is drawn. The level's range starts below zero, and the depth's at zero.
  await set({ layer: "depth", high: "5" });
  expect(await page.$eval("#low", (field) => field.placeholder)).toBe("0");
  expect(await text(".map")).toMatch(/\n0\n.*\n5\ndepth \(m\)/s);
});

test.for(["Chromium", "Firefox"])(
  "in %s the keys play and step after a click on Mesh or Play",
  async (browser, context) => {
    const { page, text, set } = await openView(context, await serve(tiltedRun()), { browser });
    await (await page.$("#display summary"))?.click();
    await page.click("#edges");
    await page.keyboard.press("ArrowRight");
    await eventually(() => text("#clock")).toBe("1 s");
    await page.keyboard.press(" ");
    await eventually(() => text("#play, #clock")).toBe("Play\n2 s");
    expect(await page.$eval("#edges", (box) => box.checked)).toBe(true);

    await set({ frame: 1 });
    await page.click("#play");
    await eventually(() => text("#play, #clock")).toBe("Play\n2 s");
    await page.keyboard.press("ArrowLeft");
    await eventually(() => text("#clock")).toBe("1 s");
  },
);

test("the page catches up when its server is started again", async (context) => {
  const { folder } = tiltedRun();
  let viewer = await serveRuns([folder]);
  context.onTestFinished(() => viewer?.close());
  const { url } = viewer;
  const { text, set, reader } = await openView(context, url);
  const level = await reader("level", [-0.4, 0.4]);
  await viewer.close();
  viewer = undefined;
  await set({ frame: 2 });
  await eventually(() => text("#message")).toMatch(/does not answer/);
  expect.soft(await text("#clock")).toBe("0 s");

  viewer = await serveRuns([folder], { port: Number(new URL(url).port) });
  await eventually(() => text("#message")).toBe("");
  await eventually(() => text("#clock")).toBe("2 s");
  expect(await level(10, 5)).toBeCloseTo(levelAt(10, 5, 2), 2);
});

test("a run is awaited during its set-up, and then shows its end, its progress, and that it has stopped", async (context) => {
  const folder = scratchFolder();
  const lock = await lockFolder(folder);
  context.onTestFinished(lock.release);
  const { text } = await openView(context, await serve({ folder }), { isEarly: true });
  await eventually(() => text("#progress")).toMatch(/is being set up/);
  tiltedRun({ folder, times: [0], status: "unfinished", keys: { time: { end: 4 } } });
  // The gauges are ahead of the frames.
  await eventually(() => text("#progress")).toMatch(/is running: 1 s of 4 s \(25 %\)/);
  lock.release();
  await eventually(() => text("#progress")).toMatch(/has stopped at 1 s of 4 s.*--resume/);
});

test("the finer of two meshes is drawn the darker", async (context) => {
  const dense = tiltedRun({ size: 0.5, times: [] });
  await dense.append(0);
  const { set, colourAt } = await openView(context, await serve(tiltedRun(), dense));
  await set({ edges: true });
  const [[coarse], [fine]] = [await colourAt(40, 30, 0, 40), await colourAt(40, 30, 1, 40)];
  expect(fine).toBeLessThan(coarse - 40);
});

test("a section's axis stands still through the frames", async (context) => {
  const view = await openView(context, await serve(tiltedRun()));
  const { page, pixelOf, set, drawn } = view;
  await page.click("#section");
  await page.mouse.move(...(await pixelOf(10, 55)));
  await page.mouse.down();
  await page.mouse.move(...(await pixelOf(50, 5)));
  await page.mouse.up();
  await drawn();
  const axis = () => view.text("#plots text[text-anchor=end]");
  const first = await axis();
  expect(first).toMatch(/0\.2/);
  await set({ frame: 2 });
  expect(await axis()).toBe(first);
});

test("arrival is in minutes where the report has minutes", async (context) => {
  const { set, text, reader } = await openView(context, await serve(tiltedRun({ late: 1200 })));
  await set({ layer: "arrival" });
  expect(await text(".map")).toContain("time of arrival (min)");
  expect(await (await reader("arrival", [0, 40]))(50, 20)).toBeCloseTo(20, 0);
});
