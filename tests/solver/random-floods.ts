// Seeded dam breaks over rough, stepped and partly dry beds, between sides of every kind, under both schemes.
import { irregularRectangle, seededRandom } from "../helpers/meshes.ts";
import { fv, g, largest, problemOf, rd, simulate } from "../helpers/simulate.ts";

const constant = (value) => ({ times: Float64Array.of(0, 1), values: Float64Array.of(value, value), after: "hold" });
const schemes = [fv(), rd(), fv({ integrator: "rk2" }), rd()];

/** Of x and y from 0 to 1, and from about −1 to 1 themselves. */
const beds = {
  rough: (random) => () => 2 * random() - 1,
  stepped(random) {
    const [blocks, heights] = [2 + Math.floor(5 * random()), Array.from({ length: 64 }, () => 2 * random() - 1)];
    return (x, y) => heights[8 * Math.floor(blocks * x) + Math.floor(blocks * y)];
  },
  bowl: () => (x, y) => 1.65 * ((2 * x - 1) ** 2 + (2 * y - 1) ** 2) - 1,
  slope: (random) => (x) => 1 - 2 * x + 0.2 * random(),
  cliff: () => (x, y) => (x + 0.3 * y < 0.5 ? 1 : -1),
};

export function randomFlood(seed) {
  const random = seededRandom(seed);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const [length, relief] = pick([
    [1, 0.05],
    [100, 10],
    [100, 1],
    [20000, 2000],
  ]);
  const mesh = irregularRectangle({ x: [0, length], y: [0, length], size: length / pick([8, 14, 22]), seed });
  const kind = pick(Object.keys(beds));
  const shape = beds[kind](random);
  const bed = mesh.x.map((x, i) => relief * shape(x / length, mesh.y[i] / length));
  const lowest = Math.min(...bed);
  const [dam, level] = [0.2 + 0.4 * random(), relief * (kind === "cliff" ? 1 + random() : 1.6 * random() - 0.1)];
  const upper = Math.max(level, Math.min(...bed.filter((_, i) => mesh.x[i] < dam * length)) + 0.02 * relief);
  const lower = pick([lowest, lowest + random() * (upper - lowest)]);
  const eta = mesh.x.map((x, i) => Math.max(bed[i], x < dam * length ? upper : lower));
  const fall = Math.max(upper, 0) - lowest;

  // A side that lets critical flow in acts as a reservoir 9/4 as deep, so these stay below 4/9 of the fall.
  const held = () => constant(lowest + 0.4 * random() * fall);
  const sides = [
    () => ({ type: "wall" }),
    () => ({ type: "open" }),
    () => ({ type: "open", outside: "rest" }),
    () => ({ type: "level", eta: held() }),
    () => ({ type: "tide", eta: held(), periods: [] }),
    () => ({ type: "wave", eta: constant(-0.3 * random() * relief) }),
    () => ({ type: "discharge", flow: constant((random() - 0.5) * 0.01 * length * Math.sqrt(g * fall ** 3)) }),
  ];
  const boundaries = { west: pick(sides)(), east: pick(sides)() };
  const problem = {
    ...problemOf(mesh, { bed: () => 0, at: () => ({ eta: 0 }) }, { scheme: schemes[seed % 4], boundaries }),
    ...{ bed, initial: { eta, u: bed.map(() => 0), v: bed.map(() => 0) } },
  };
  const limit = 2 * Math.sqrt(g * fall);
  const name = `seed ${seed}: ${kind}, ${problem.scheme.integrator ?? "rd"}, ${boundaries.west.type}, ${boundaries.east.type}`;
  return { name, problem, limit, end: (6 * length) / limit };
}

/** The highest speed, at any step and in films too, over that of a dam break from the highest level to the lowest bed. */
export async function speedRatio({ problem, limit, end }, backend) {
  const result = await simulate({ ...problem, floodDepth: 0 }, backend, end);
  return { ...result, ratio: largest(result.maxima.speed.filter(Number.isFinite)) / limit };
}
