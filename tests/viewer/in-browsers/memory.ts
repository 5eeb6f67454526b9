import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { openView, placed } from "../open-view.ts";
import { serve, tiltedRun } from "../tilted-run.ts";

test("neither the server nor the page holds more as more frames are shown", async (context) => {
  const times = Array.from({ length: 21 }, (_, k) => k / 10);
  const url = await serve(tiltedRun({ times, size: 1.3 }));
  const { page, set } = await openView(context, url, { hash: `#arrows=true&contours=layer&place=${placed(9, 9)}` });
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  const session = await page.createCDPSession();

  /** Bytes of arrays in the server and in the page. A second collection frees what the first has found. */
  async function heldAfter(first, last) {
    for (let frame = first; frame <= last; frame++) await set({ frame });
    for (const _ of [1, 2]) await session.send("HeapProfiler.collectGarbage").then(() => collect());
    return [process.memoryUsage().arrayBuffers, (await session.send("Runtime.getHeapUsage")).backingStorageSize];
  }
  const [before, after] = [await heldAfter(1, 10), await heldAfter(11, 20)];
  // Six arrays of f32 on some 4000 vertices.
  const frameBytes = 6 * 4 * 4000;
  expect(before[1]).toBeGreaterThan(frameBytes);
  for (const k of [0, 1]) expect((after[k] - before[k]) / frameBytes).toBeLessThan(2);
});
