import { expect, test, vi } from "vitest";
import { newPage } from "./chromium.ts";
import { serve, tiltedRun } from "./tilted-run.ts";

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
  const url = await serve(tiltedRun());
  const { page } = await newPage(context, url);
  await page.goto(url);
  await page.waitForSelector("body[aria-busy=false]", { state: "attached" });
  expect(await page.isHidden("#message")).toBe(true);

  await page.click("#video");
  await page.waitForSelector("#message");
  expect(await page.textContent("#message")).toContain("Run: npm install mediabunny");
  const [picture] = await Promise.all([page.waitForEvent("download"), page.click("#png")]);
  expect(picture.suggestedFilename()).toMatch(/\.png$/);
});
