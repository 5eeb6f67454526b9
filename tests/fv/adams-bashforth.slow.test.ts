import { expect, test } from "vitest";
import { chooseBackend } from "../../src/kernel/choose.ts";
import { onOtherBackends } from "../helpers/backends.ts";
import { seededRandom } from "../helpers/meshes.ts";
import { square } from "../helpers/set-ups.ts";
import { fv, largest, problemOf, simulate } from "../helpers/simulate.ts";
import { dryDamUnderAb3 } from "./dry-dam.ts";

const js = await chooseBackend({ backend: "js" });

test("the order in time is three under random steps, with a wave side and air pressure", async () => {
  const hump = { bed: (x) => -1 + 0.3 * x, at: (x, y) => ({ eta: 0.05 * Math.cos(3 * x) * Math.cos(3 * y), u: 0.3 }) };
  const forcing = {
    boundaries: { west: { type: "wave", eta: { formula: ({ t }) => 0.05 * Math.sin(20 * t) } } },
    airPressure: ({ x, t }) => 500 * Math.sin(4 * x - 15 * t),
  };
  const end = 0.2;
  /** Each step ends on one of these times, and is from 0.55 to 1.8 times the last. */
  function timesFor(steps) {
    const random = seededRandom(steps);
    let sum = 0;
    return Array.from({ length: steps }, () => (sum += 1 + 0.8 * random())).map((time) => (end * time) / sum);
  }
  const levelsBy = async (integrator, steps) => {
    const options = { ...forcing, scheme: fv({ integrator, limiter: "none", flux: "hll" }) };
    return (await simulate(problemOf(square(1, 0.15), hump, options), js, timesFor(steps))).eta;
  };
  const reference = await levelsBy("ssp-rk3", 800);
  const errors = [];
  for (const steps of [80, 160, 320]) {
    errors.push(largest((await levelsBy("ab3", steps)).map((eta, i) => eta - reference[i])));
  }
  const orders = [0, 1].map((k) => Math.log2(errors[k] / errors[k + 1]));
  for (const order of orders) expect(order, `orders ${orders} from errors ${errors}`).toBeGreaterThan(2.8);
});

dryDamUnderAb3(onOtherBackends);
