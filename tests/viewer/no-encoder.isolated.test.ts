import { expect, test, vi } from "vitest";
import { closeBrowsersAfterAll } from "./browsers.ts";
import { eventually, openView } from "./open-view.ts";
import { serve, tiltedRun } from "./tilted-run.ts";

closeBrowsersAfterAll();

// As after `npm install --omit=optional`: Node looks for a package that is not there.
vi.mock("node:module", async (original) => {
  const { createRequire, ...rest } = await original();
  const withoutEncoder = (from) => {
    const require = createRequire(from);
    const resolve = (name) => require.resolve(name === "mediabunny" ? "./not-installed" : name);
    return Object.assign((name) => require(name), { resolve });
  };
  return { ...rest, createRequire: withoutEncoder };
});

test("without the encoder, a video is refused with the remedy, and the page goes on working", async (context) => {
  const { page, text, set, downloaded } = await openView(context, await serve(tiltedRun()));
  expect(await text("#message")).toBe("");
  await set({ width: "400", height: "400" });
  await page.click("#save summary");
  await page.click("#video");
  await eventually(() => text("#message")).toContain("Run: npm install mediabunny");
  await page.click("#png");
  expect((await downloaded()).name).toMatch(/\.png$/);
});
