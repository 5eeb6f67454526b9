// A sudden slip takes one very short step, which each method must bear.
import { expect, test } from "vitest";
import { js, onEveryBackend, onNative } from "../helpers/backends.ts";
import { beach, expectSameWhenResumed } from "../helpers/resuming.ts";
import { errorOfLateSlip, slipping } from "./rupture-time.ts";

for (const scheme of ["fv", "rd"]) {
  onEveryBackend(test, `under ${scheme}, late slip acts at its time`, async (backend) => {
    expect(await errorOfLateSlip(backend, { scheme })).toBeLessThan(0.005);
  });
}

const swaying = { type: "prescribed", x: "x + 3000 * sin(pi * x / 1e5) * sin(t / 20)", y: "y" };

// The nodes of the two runs take different ways, so a moving mesh is allowed more: the error of a delay of 3 s.
// Its early slip is late too, because the nodes gather before the start on a slip at time 0.
for (const [keys, limit] of [
  [{ scheme: { type: "fv", integrator: "ab3" } }, 0.005],
  [{ model: "green-naghdi" }, 0.005],
  [{ model: "green-naghdi", scheme: "rd" }, 0.005],
  [{ model: "madsen-sorensen", scheme: "consistent-rd" }, 0.005],
  [{ adapt: swaying }, 0.03],
  [{ adapt: "ale" }, 0.03],
  [{ adapt: "ale", scheme: "rd" }, 0.03],
  [{ adapt: "rezone" }, 0.03],
]) {
  onNative(test, `with ${JSON.stringify(keys)}, late slip acts at its time`, async (backend) => {
    expect(await errorOfLateSlip(backend, keys, keys.adapt ? 8 : 0)).toBeLessThan(limit);
  });
}

test("a run that stops between the frames of a rupture resumes to the same bits", async () => {
  const fault = { x: 3, y: 1, depth: 2, length: 3, width: 2, slip: 0.2 };
  const earthquake = slipping({ ...fault, time: 0.13 }, { ...fault, time: 0.85, rise: 0.4 });
  await expectSameWhenResumed({ ...beach, earthquake: { ...earthquake, filter: "kajiura" } }, js);
});
