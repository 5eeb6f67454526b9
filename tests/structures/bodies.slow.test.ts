import { expect, test } from "vitest";
import { cylinderDecay } from "../../src/validation/heave-theory.ts";
import { on } from "../helpers/backends.ts";
import { g, largest } from "../helpers/simulate.ts";
import { paddleAndBuoy } from "./paddle.ts";
import { run } from "./tank.ts";

paddleAndBuoy(on("wasm f64", "gpu"));

test("a round float follows linear theory, though its added mass is a hundred times its own", async () => {
  const draft = 0.05;
  const set = ["constants.edge=2.5", "time.end=7", `bodies.buoy.draft=${draft}`, "bodies.buoy.motion.heave=-0.01"];
  const { heave, time } = (await run("round-buoy", { set })).bodies.buoy;
  const exact = time.map(cylinderDecay({ depth: 10, draft, reach: 10, g }));
  expect(largest(heave.map((z, k) => z / -0.01 - exact[k]))).toBeLessThan(0.03);
});
