import { expect, test } from "vitest";
import { analyseIntegrators, analyseModels, analyseSchemes } from "../../src/analysis/index.ts";
import { airyWave, airyWavenumber, modelWave, readModel } from "../../src/analysis/models.ts";
import { InputError } from "../../src/errors.ts";
import { groupSpeed, phaseSpeed } from "../../src/physics/dispersion-relation.ts";
import { solveFlume } from "../../src/study/flume/solve.ts";

test.each(["shallow-water", "green-naghdi", "nwogu", "wei-kirby", "madsen-sorensen", "modified-peregrine"])(
  "the operators of %s give the speeds that the solver uses",
  (name) => {
    for (const row of analyseModels({ models: [name] })) {
      expect(row.phaseSpeed).toBeCloseTo(phaseSpeed(readModel(name), row.kh, 1, 1), 12);
      expect(row.groupSpeed).toBeCloseTo(groupSpeed(readModel(name), row.kh, 1, 1), 12);
    }
  },
);

test("Airy's shoaling keeps the flux of energy, and Peregrine's is Madsen and Sørensen's (1 − (kh)²) / 4", () => {
  const speedAt = (depth) => Math.sqrt(depth) * airyWave(airyWavenumber(1, depth, 1) * depth).groupSpeed;
  expect(airyWave(airyWavenumber(1, 1, 1)).shoaling).toBeCloseTo(Math.log(speedAt(1.0001) / speedAt(0.9999)) / 4e-4, 7);
  expect(analyseModels({ models: ["modified-peregrine"], kh: [1.5] })[0].shoaling).toBeCloseTo((1 - 1.5 ** 2) / 4, 12);
});

// A standing wave between walls, over a gentle hollow, has the amplitudes that shoaling gives at its two ends.
test.each(["do-carmo", "nwogu", "madsen-sorensen", "enhanced-boussinesq"])(
  "waves under %s shoal in the flume as the analysis says",
  (name) => {
    const [model, omega, length] = [readModel(name), 1.15, 24];
    const depth = (x) => 1 + 0.3 * Math.cos((Math.PI * x) / length);
    const khAt = (h, w) => {
      let kh = 1;
      for (let trip = 0; trip < 60; trip++) kh = (w * Math.sqrt(h)) / modelWave(model, kh).phaseSpeed;
      return kh;
    };
    // The phase and the logarithm of the amplitude at each node.
    const profile = (w) => {
      const points = [[0, 0]];
      for (let i = 0; i < 128; i++) {
        const [from, h, to] = [0, 0.5, 1].map((part) => depth(((i + part) * length) / 128));
        const [phase, growth] = points[i];
        points.push([
          phase + (khAt(h, w) / h) * (length / 128),
          growth - modelWave(model, khAt(h, w)).shoaling * Math.log(to / from),
        ]);
      }
      return points;
    };
    let w = omega;
    for (let trip = 0; trip < 6; trip++) w *= Math.sqrt((11 * Math.PI) / profile(w)[128][0]);
    const points = profile(w);
    const initial = (x) => {
      const [phase, growth] = points[Math.round((128 * x) / length)];
      return { eta: 1e-6 * Math.exp(growth) * Math.cos(phase) };
    };
    const { gauges } = solveFlume({
      ...{ model, gravity: 1, x: [0, length], nodes: 128, depth, initial, gauges: [0, length] },
      ...{ times: [(20 * Math.PI) / w], integrator: { type: "rk45", tolerance: 1e-4 } },
    });
    const [deep, shallow] = gauges.eta.map((levels) => Math.hypot(...levels));
    expect(Math.abs(Math.log(shallow / deep) - points[128][1])).toBeLessThan(0.004);
  },
);

const schemes = analyseSchemes({ z: [0.5], courant: 0.5, froude: [0] });
function rowsOf(name) {
  const rows = schemes.filter(({ scheme }) => scheme === name);
  expect(rows).not.toEqual([]);
  return rows;
}

// From an independent computation, at kh = 0.5 and 2.5.
test.each([
  ["fdvm1", [1.00235, 0.141119, 1.02131, 0.369119]],
  ["fdvm2", [0.997772, 0.0143739, 0.998063, 0.0262241]],
  ["fevm2-one-mode", [1.02141, 0.0142342, 1.01558, 0.0262079]],
  ["fevm2", [1.01848, 0.0142521, 1.01176, 0.0262116]],
  ["fdvm3", [0.998239, 0.0109662, 0.998362, 0.0176627]],
])("%s has its frequency at z = 0.5 to six digits, and is stable up to a Courant number of 1", (name, expected) => {
  const parts = rowsOf(name).flatMap(({ modes: [{ frequency }] }) => [frequency.re, frequency.im]);
  expect(parts.map((part) => Number(part.toPrecision(6)))).toEqual(expected);
  for (const { stabilityLimit } of rowsOf(name)) expect(stabilityLimit).toBeGreaterThanOrEqual(1);
});

test("on a current Lax-Wendroff is unstable, and leapfrog is not", () => {
  const z = Array.from({ length: 40 }, (_, k) => (Math.PI * (k + 0.5)) / 40);
  const rows = analyseSchemes({ z, froude: [1 / Math.sqrt(9.81)] });
  const growth = rows.map(({ modes }) => modes.reduce((sum, { radius }) => sum + radius - 1, 0) / z.length);
  expect(rows.map(({ scheme, stabilityLimit }) => [scheme, stabilityLimit >= 1]).join()).toBe(
    "leapfrog,true,leapfrog,true,lax-wendroff,false,lax-wendroff,false",
  );
  for (const [k, mean] of [0, 0, 0.01, 0.005].entries()) expect(growth[k]).toBeCloseTo(mean, mean ? 3 : 10);
  for (const { stabilityLimit } of rowsOf("lax-wendroff")) expect(stabilityLimit).toBeGreaterThanOrEqual(1);
});

test("the integrators' growth rates are those of table 5 of Cauquis and others (2022), and RK3 is stable to √3", () => {
  const published = { euler: 7.21, rk2: 0.61, lw2e1: 0.49, lw2e2: 0.72, lw2si1: 0.8, lw2si2: 0.59, lw2si3: 1.09 };
  Object.assign(published, { rk3: 0.18, lw3si: 0.25, "lw3-simplified": 0.32 });
  const rows = analyseIntegrators({ kh: Array.from({ length: 50 }, (_, k) => 0.1 + (3.9 * k) / 49), steps: [10] });
  const speedAt = (kh) => modelWave(readModel("enhanced-boussinesq"), kh).phaseSpeed;
  for (const [name, norm] of Object.entries(published)) {
    const own = rows.filter(({ integrator }) => integrator === name);
    const rates = own.map(({ kh, modes }) => 2 * Math.PI * speedAt(kh) * modes[0].frequency.im);
    expect(Math.abs(Math.hypot(...rates) / norm - 1), name).toBeLessThan(0.06);
    if (name === "rk3")
      for (const row of own) expect(row.stabilityLimit * speedAt(row.kh)).toBeCloseTo(Math.sqrt(3), 2);
    if (name === "rk2") expect(own[0].stabilityLimit).toBe(0);
  }
});

// The paper's figure for LW3e is a third lower than its formulas give, so here a run decides.
test.each([0.5, 2.5])("a wave of kh = %d grows or fades under the flume's LW3e as its matrix says", (kh) => {
  const model = "enhanced-boussinesq";
  const [step, speed] = [(2 * Math.PI) / (10 * kh), modelWave(readModel(model), kh).phaseSpeed];
  const { frames } = solveFlume({
    ...{ model, gravity: 1, depth: 1, x: [0, (2 * Math.PI) / kh], ends: "periodic", nodes: 16, derivatives: "fourier" },
    initial: (x) => ({ eta: 1e-9 * Math.cos(kh * x), u: 1e-9 * speed * Math.cos(kh * x) }),
    ...{ integrator: { type: "lw3e", step }, times: [8 * step, 12 * step] },
  });
  const [before, after] = frames.map(({ eta, u }) => Math.hypot(...eta.slice(1), ...u.slice(1).map((v) => v / speed)));
  const { modes } = analyseIntegrators({ kh: [kh] }).find(({ integrator }) => integrator === "lw3e");
  expect(Math.log(before / after) / (4 * step * kh * speed) / modes[0].frequency.im).toBeCloseTo(1, 1);
});

test.each([
  [() => analyseModels({ models: ["nwogo"] }), /--model: .*nwogu/],
  [() => analyseModels({ models: [{ type: "green-naghdi", alpha: 9 }] }), /--model.alpha: .*1.5/],
  [() => analyseSchemes({ z: [4] }), /--z: .*at most 3.14/],
  [() => analyseIntegrators({ step: [4] }), /--step: .*steps/],
])("bad option %# is refused by name", (analyse, message) => {
  expect(analyse).toThrow(InputError);
  expect(analyse).toThrow(message);
});
