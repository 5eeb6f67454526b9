// Cases that together hold every accepted pair of options, and the checks that each must pass.
import { expect } from "vitest";
import { loadCase } from "../../src/case/load.ts";
import { SLITS } from "../../src/mesh/slit.ts";
import { prepareCase } from "../../src/setup/prepare.ts";
import { conflictsOf } from "../../src/solver/compatibility.ts";
import { createSimulation } from "../../src/solver/simulation.ts";
import { js } from "../helpers/backends.ts";
import { seededRandom } from "../helpers/meshes.ts";
import { awake, largest, largestDischarge, striped } from "../helpers/simulate.ts";

/** The first value of each option stands for its absence, or for the trusted method. */
export const options = {
  scheme: ["rk2", "hancock", "ssp-rk3", "ab3", "rd", "consistent-rd"],
  model: ["shallow-water", "green-naghdi", "nwogu", "madsen-sorensen", "wei-kirby", "modified-peregrine"],
  breaking: ["none", "hybrid", "threshold", "eddy-viscosity", "turbulent-energy"],
  adapt: ["none", "ale", "rezone", "rezone-full", "prescribed"],
  ground: ["none", "bedMotion", "landslide", "earthquake"],
  west: ["wall", "open", "level", "wave", "discharge", "tide"],
  flux: [undefined, "hll", "rusanov"],
  reconstruction: [undefined, "fromm", "third-order"],
  limiter: [undefined, "van-albada", "none"],
  friction: ["none", "manning", "quadratic"],
  solves: [undefined, "each-step"],
  sphere: [false, true],
  porous: [false, true],
  bodies: [false, true],
  wavemaker: [false, true],
  sponge: [false, true],
  airPressure: [false, true],
  walls: [false, true],
};
const plain = Object.fromEntries(Object.entries(options).map(([name, [first]]) => [name, first]));
/** These choose how the equations are solved, and so should not change the answer. */
const METHODS = ["scheme", "adapt", "flux", "reconstruction", "limiter", "solves", "sphere"];

const END = 2.2;
const isFv = ({ scheme }) => !scheme.endsWith("rd");

/** A channel of 16 m with a beach. With no `stir`, every source is there and gives nothing. */
export function caseOf(changes, stir) {
  const chosen = { ...plain, ...changes };
  const { scheme, model, ground, west, friction, sphere, flux, reconstruction, limiter } = chosen;
  // On the sphere the channel lies at 60° north, where a degree is 500 m east and 1000 m north.
  const [east, north, south] = sphere ? [500, 1000, 60] : [1, 1, 0];
  const X = `(${east} * x)`;
  const at = (x, y) => [x / east, south + y / north];
  const box = (x, y) => ({ x: x.map((each) => each / east), y: y.map((each) => south + each / north) });
  const faint = (size) => (stir ? size : 1e-15);
  const signal = `${stir} * 0.003 * sin(3 * t)`;
  const [x, y] = at(4, 0.8);
  const fault = { x, y, depth: 1, length: 20, width: 3, strike: 0, dip: 30, rake: 90, slip: faint(0.02), rise: 1 };
  return {
    coordinates: sphere ? { type: "sphere", radius: (180 * north) / Math.PI } : "plane",
    mesh: { rectangle: box([0, 16], [0, 1.6]), size: chosen.isFine ? 0.22 : 0.33 },
    bed: `min(${scheme === "consistent-rd" || chosen.isSubmerged ? -0.4 : 1}, -1 + 0.05 * sin(${X}) + 0.3 * max(0, ${X} - 12))`,
    initial: { eta: `${stir} * 0.03 * exp(-((${X} - 4) / 2)^2)` },
    scheme: isFv(chosen) ? { integrator: scheme, flux, reconstruction, limiter } : scheme,
    model: model === "shallow-water" ? model : { type: model, solves: chosen.solves },
    breaking: chosen.breaking,
    adapt:
      chosen.adapt === "prescribed"
        ? { type: "prescribed", x: `x + ${0.2 / east} * sin(3 * t) * sin(pi * max(0, ${X} - 7.6) / 8.4)` }
        : chosen.adapt,
    boundaries: {
      west: {
        type: west,
        ...{ level: { eta: signal }, tide: { eta: signal }, wave: { eta: signal }, discharge: { flow: signal } }[west],
        ...(west === "partial" && { type: "wall", reflection: 0.4 }),
      },
    },
    friction: {
      type: friction,
      ...{ manning: { n: `0.2 + ${X} / 50` }, quadratic: { coefficient: 0.5 }, linear: { rate: 0.1 } }[friction],
    },
    ...{
      bedMotion: { bedMotion: `${stir} * 0.01 * (1 - cos(2 * t)) * exp(-((${X} - 7) / 2)^2)` },
      landslide: { landslide: { thickness: `0.02 * exp(-(${X} - 13.3)^2)`, friction: stir ? 0.02 : 5 } },
      earthquake: { earthquake: { reference: "top-centre", subfaults: [fault] } },
    }[ground],
    ...(chosen.porous && { porous: { porosity: `1 - 0.4 * max(0, 1 - (${X} - 6)^2)`, grainSize: 0.1 } }),
    ...(chosen.bodies && { bodies: { raft: { rectangle: box([8, 9.2], [-1, 3]), draft: 0.2, motion: "free" } } }),
    ...(chosen.wavemaker && { wavemaker: { type: "regular", x, amplitude: faint(0.004), period: 2.5, ramp: 1 } }),
    ...(chosen.sponge && { sponge: { west: 3 } }),
    ...(chosen.airPressure && { airPressure: `1e5 + ${stir} * 40 * sin(${X} / 2 - t)` }),
    ...(chosen.hasWeather && {
      wind: { u: `${stir} * 30 * sin(t)`, v: stir * 5 },
      rain: `${stir} * 0.001 * (1 + sin(${X} - t))`,
      source: { mass: `${stir} * -0.0005`, y: stir * 0.001 },
      ...(!sphere && { coriolis: 0.3 }),
      ...(!chosen.isLocal && { viscosity: `0.01 + ${X} / 1000` }),
    }),
    ...(chosen.walls && { walls: [{ line: [at(7.1, -1), at(7.4, 3)], crest: -0.5 }] }),
    time: { end: END, ...(chosen.isLocal && { local: true }) },
    output: { gauges: { lee: at(10, 0.8) } },
  };
}

export function conflictsIn(changes) {
  const chosen = { ...plain, ...changes };
  const given = (name) => (chosen[name] === plain[name] ? undefined : { type: chosen[name] });
  return conflictsOf({
    scheme: isFv(chosen) ? { type: "fv", integrator: chosen.scheme } : { type: chosen.scheme },
    model: given("model") && { type: chosen.model, solves: chosen.solves },
    boundaries: { west: { type: chosen.west }, ...(chosen.walls && { [SLITS]: { type: "weir" } }) },
    ...Object.fromEntries(["adapt", "breaking", "porous", "bodies"].map((name) => [name, given(name)])),
  });
}

/** Only finite volumes have the keys of the first line, and only a dispersive model those of the second. */
function isMeant(changes) {
  const chosen = { ...plain, ...changes };
  const has = (...names) => names.some((name) => chosen[name] !== plain[name]);
  return (isFv(chosen) || !has("flux", "reconstruction", "limiter")) && (has("model") || !has("breaking", "solves"));
}

const isAccepted = (changes) => isMeant(changes) && conflictsIn(changes).length === 0;
/** The same choices, with a model if they need one. */
const completed = (changes) => [changes, { model: "madsen-sorensen", ...changes }].find(isAccepted);

const choices = Object.entries(options).flatMap(([name, values]) => values.map((value) => [name, value]));
export const allPairs = choices.flatMap((a, k) => choices.slice(0, k).flatMap((b) => (a[0] === b[0] ? [] : [[a, b]])));
export const acceptedPairs = allPairs.filter((pair) => completed(Object.fromEntries(pair)));
export const holds = (chosen, pair) => pair.every(([name, value]) => name in chosen && chosen[name] === value);

/** Each case starts from a pair that is not yet held, and takes for each other option the value that adds most. */
function cover() {
  const random = seededRandom(1);
  const cases = [];
  for (let left = acceptedPairs; left.length > 0; ) {
    let chosen = Object.fromEntries(left[Math.floor(random() * left.length)]);
    for (const [name, values] of Object.entries(options).filter(([other]) => !(other in chosen))) {
      const open = left.filter((pair) => pair.some(([other]) => other === name));
      const trials = values.map((value) => ({ ...chosen, [name]: value })).filter(completed);
      const gains = trials.map((trial) => open.filter((pair) => holds(trial, pair)).length + 0.5 * random());
      chosen = trials[gains.indexOf(Math.max(...gains))];
    }
    cases.push(chosen);
    left = left.filter((pair) => !holds(chosen, pair));
  }
  return cases;
}

const nameOf = (chosen) =>
  Object.entries(chosen)
    .flatMap(([name, value]) => (value === plain[name] ? [] : value === true ? name : `${name} ${value}`))
    .join(", ");
export const coveringCases = cover().map((chosen) => [nameOf(chosen), chosen]);
/** Local steps go with fewer options, and have cases of their own. */
export const localCases = [
  { west: "discharge", ground: "earthquake", friction: "manning", walls: true },
  { west: "tide", ground: "landslide", sponge: true, sphere: true },
  { west: "wave", ground: "bedMotion", friction: "quadratic", flux: "hll" },
  { west: "open", walls: true, sphere: true, reconstruction: "third-order" },
  { west: "level", ground: "earthquake", sponge: true, limiter: "none" },
].map((chosen) => [nameOf(chosen), { ...chosen, scheme: "hancock", isLocal: true }]);
/** Wind, rain and the other terms go together, with each method and each thing that holds water back. */
export const weatherCases = [
  { scheme: "hancock", isLocal: true, west: "tide", walls: true, friction: "linear" },
  { scheme: "hancock", adapt: "ale", sphere: true, friction: "manning", limiter: "mc" },
  { scheme: "hancock", bodies: true, model: "green-naghdi", breaking: "hybrid", airPressure: true },
  { scheme: "rk2", adapt: "rezone", porous: true, ground: "earthquake", sponge: true },
  { scheme: "ab3", model: "nwogu", wavemaker: true, walls: true, west: "open" },
  { scheme: "rd", adapt: "ale", porous: true, west: "wave", friction: "linear" },
  { scheme: "consistent-rd", model: "madsen-sorensen", friction: "linear" },
].map((chosen) => [`weather, ${nameOf(chosen)}`, { ...chosen, hasWeather: true }]);
/** The share of them that `npm test` runs. The slow tier has the rest. */
export const isQuick = (_, index) => index % 12 === 0;

/** On the js backend, which builds a new set of kernels far sooner than a C compiler does. */
async function start(spec) {
  const { problem } = await prepareCase(await loadCase(spec));
  const simulation = await createSimulation(awake(problem.localSteps ? striped(problem) : problem), js);
  const first = await simulation.volume();
  const levels = [];
  return {
    simulation,
    async runTo(time) {
      while (simulation.time < time)
        levels.push(...(await simulation.advance(time)).values.filter((_, k) => k % 4 === 0));
      const volumeError = Math.abs((await simulation.volume()) - first - simulation.inflow) / first;
      return {
        ...(await simulation.fields()),
        maxima: await simulation.maxima(),
        volumeError,
        crest: Math.max(...levels),
      };
    },
  };
}

async function measure(chosen) {
  const lake = await (await start(caseOf(chosen, 0))).runTo(END / 4);

  const { simulation, runTo } = await start(caseOf(chosen, 1));
  while (simulation.time < END / 2) await simulation.advance(END / 2);
  const halfWay = await simulation.save();
  const hump = await runTo(END);
  // Any table that is state and does not say so now holds what the end left in it.
  await simulation.restore(halfWay);
  const again = await runTo(END);

  const trustedMethods = Object.fromEntries(METHODS.map((name) => [name, plain[name]]));
  const isSubmerged = chosen.scheme === "consistent-rd";
  const trusted = await (await start(caseOf({ ...chosen, ...trustedMethods, isSubmerged, isLocal: false }, 1))).runTo(
    END,
  );
  return { lake, hump, again, trusted };
}

export async function checkCase(chosen) {
  // Together, the two most damping choices take 5.7 % off the crest on the usual mesh, and 3.5 % on the finer one.
  const isFine = chosen.flux === "rusanov" && chosen.limiter === "van-albada";
  const { lake, hump, again, trusted } = await measure({ ...chosen, isFine });
  expect(largestDischarge(lake), "the lake's discharge").toBeLessThan(1e-12);
  expect(largest(lake.eta.filter((_, i) => lake.depth[i] > 1e-9)), "the lake's level").toBeLessThan(1e-12);
  expect(lake.volumeError).toBeLessThan(1e-12);
  expect(hump.volumeError).toBeLessThan(1e-12);
  expect(trusted.crest).toBeGreaterThan(0.005);
  expect(Math.abs(hump.crest / trusted.crest - 1), "the crest").toBeLessThan(0.05);
  expect(again, "after a checkpoint").toEqual(hump);
}
