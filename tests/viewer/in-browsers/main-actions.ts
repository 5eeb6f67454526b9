import Papa from "papaparse";
import { expect, test } from "vitest";
import { eventually, openView, placed } from "../open-view.ts";
import { levelAt, SOUTH, serve, tiltedRun, WEST } from "../tilted-run.ts";
import { USERS } from "../users.ts";

const pairs = ["Chromium", "Firefox"].flatMap((browser) => Object.keys(USERS).map((device) => [device, browser]));
const near = (numbers) => numbers.map((each) => expect.closeTo(each, -0.5));
const rowsOf = (bytes) => Papa.parse(`${bytes}`.trim(), { dynamicTyping: true }).data;

test.for(pairs)("the main actions work by %s alone in %s", async ([device, browser], context) => {
  const view = await openView(context, await serve(tiltedRun()), { browser, isPhone: device === "touch" });
  const { page, text, markOf, downloaded } = view;
  const user = USERS[device](view);

  await user.lastFrame();
  await eventually(() => text("#clock")).toBe("2 s");
  // Play starts again from the first frame.
  await user.press("#play");
  await eventually(() => view.requests.some((url) => url.endsWith("frame=1"))).toBe(true);
  await eventually(() => text("#play, #clock")).toBe("Play\n2 s");

  const [x, y] = await markOf("pier");
  await user.pan("canvas");
  await eventually(() => markOf("pier")).toEqual(near([x - 40, y]));
  await user.press("#whole");
  await user.press("#farther");
  await eventually(() => markOf("pier")).toEqual(near([x / 1.6, y / 1.6]));
  await user.zoom("canvas");
  await eventually(() => markOf("pier")).toEqual(near([x, y]));

  await user.mark();
  await eventually(() => text("#history-plot")).toMatch(/Water level at \(500.050, 9.000.030\)\s*P1/);
  expect(Number((await text("#hint")).match(/Water level: (\S+) m/)[1].replace("−", "-"))).toBeCloseTo(0, 2);
  await user.press("#go summary");
  await user.type("#place", placed(40, 10));
  await eventually(() => markOf("P2: 0.18 m")).toEqual(near([0, 0]));
  await user.zoom("#history-plot");
  await eventually(() => page.url()).toMatch(/history=0\.[12]\d*,0\.[78]/);
  await user.press("#history-csv");
  const series = rowsOf(await downloaded());
  expect(series.slice(1).map((row) => [row[0], row[2]])).toEqual(
    [0, 1, 2].map((t) => [t, expect.closeTo(levelAt(40, 10, t), 6)]),
  );

  await user.section();
  await user.press("#profile-csv");
  const [heading, ...section] = rowsOf(await downloaded());
  expect(heading.slice(0, 2)).toEqual(["x", "y"]);
  expect(section.at(-1)[0] - section[0][0]).toBeGreaterThan(3);
  for (const [east, north, , level] of [section[0], section.at(-1)]) {
    expect(level).toBeCloseTo(levelAt(east - WEST, north - SOUTH, 2), 5);
  }

  await user.choose("#layer", "depth");
  await user.press("#display summary");
  await user.type("#high", "20");
  await user.press("#arrows");
  await user.closeMenu();
  await eventually(() => text(".map")).toMatch(/^Depth at 2 s.*1 m\/s or more.*20\s*depth \(m\)/s);
  await user.press("#save summary");
  await user.type("#width", "640");
  await user.type("#height", "600");
  await user.press("#png");
  const picture = await downloaded();
  expect([picture.readUInt32BE(16), picture.readUInt32BE(20)]).toEqual([640, 600]);
  expect(await text("#message")).toBe("");
  expect(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth)).toBe(true);
});
