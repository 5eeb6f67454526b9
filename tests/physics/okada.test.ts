import { expect, test } from "vitest";
import { okada } from "../../src/physics/okada.ts";
import { frameTimes, MOST_FRAMES, slipBy } from "../../src/physics/rupture.ts";
import { dot, placeSubfault, project, siteAt } from "../../src/physics/subfault.ts";
import { sumUplift } from "../../src/physics/uplift.ts";
import { largestGap } from "../helpers/extremes.ts";
import { seededRandom } from "../helpers/meshes.ts";

const radians = (degrees) => (degrees * Math.PI) / 180;

function rectangle({ dip, rake, top = 1, length = 3, width = 2 }) {
  const [sinDip, cosDip] = [Math.sin(radians(dip)), Math.cos(radians(dip))];
  return { length, width, top, sinDip, cosDip, strikeSlip: Math.cos(radians(rake)), dipSlip: Math.sin(radians(rake)) };
}

/** With y counted from the upper edge. */
function moved(fault, x, y) {
  const out = { x: 0, y: 0, z: 0 };
  okada(out, fault, x, y + 0.5 * fault.width * fault.cosDip);
  return [out.x, out.y, out.z];
}

// Okada (1985), Table 2: L = 3, W = 2, and d is the depth of the lower edge, whose start is the origin.
// Case 4 has d = 4 and a dip of −90°, which is the fault from 4 to 6 deep with its walls exchanged.
test.each([
  ["2, strike", { x: 2, y: 3, d: 4, dip: 70, rake: 0 }, [-8.689e-3, -4.298e-3, -2.747e-3]],
  ["2, dip", { x: 2, y: 3, d: 4, dip: 70, rake: 90 }, [-4.682e-3, -3.527e-2, -3.564e-2]],
  ["3, strike", { x: 0, y: 0, d: 4, dip: 90, rake: 0 }, [0, 5.253e-3, 0]],
  ["3, dip", { x: 0, y: 0, d: 4, dip: 90, rake: 90 }, [0, 0, 0]],
  ["4, strike", { x: 0, y: 0, d: 6, dip: 90, rake: 180 }, [0, -1.303e-3, 0]],
  ["4, dip", { x: 0, y: 0, d: 6, dip: 90, rake: 90 }, [0, 0, 0]],
])("Okada's check list, case %s", (_, { x, y, d, dip, rake }, expected) => {
  const fault = rectangle({ dip, rake, top: d - 2 * Math.sin(radians(dip)) });
  const found = moved(fault, x - 1.5, y - 2 * fault.cosDip);
  expect(found.map((value) => (Math.abs(value) < 1e-14 ? 0 : Number(value.toPrecision(4))))).toEqual(expected);
});

test("a vertical fault joins on smoothly, buried or not", () => {
  const random = seededRandom(1);
  for (let k = 0; k < 200; k++) {
    const [x, y, rake, top] = [8 * random() - 4, 8 * random() - 4, 360 * random(), k % 2];
    const vertical = moved(rectangle({ dip: 90, rake, top }), x, y);
    for (const lean of [1e-2, 1e-3, 6e-4, 5e-4, 1e-6]) {
      expect(largestGap(moved(rectangle({ dip: 90 - lean, rake, top }), x, y), vertical)).toBeLessThan(
        radians(lean) + 1e-5,
      );
    }
  }
});

test("a long vertical strike-slip fault is a screw dislocation", () => {
  const fault = rectangle({ dip: 90, rake: 0, top: 0, length: 1e6 });
  for (const y of [-5, -0.1, 0.3, 2])
    expect(largestGap(moved(fault, 0, y), [-Math.atan(2 / y) / Math.PI, 0, 0])).toBeLessThan(1e-5);
});

test.each([8, 45, 90])("the trace of a fault with dip %d jumps by the slip, and has the mean of its sides", (dip) => {
  const fault = rectangle({ dip, rake: 60, top: 0 });
  const [hanging, on, foot] = [-1e-6, 0, 1e-6].map((y) => moved(fault, 0.4, y));
  const slip = [fault.strikeSlip, fault.dipSlip * fault.cosDip, fault.dipSlip * fault.sinDip];
  expect(
    largestGap(
      hanging.map((value, k) => value - foot[k]),
      slip,
    ),
  ).toBeLessThan(1e-4);
  expect(
    largestGap(
      hanging.map((value, k) => (value + foot[k]) / 2),
      on,
    ),
  ).toBeLessThan(1e-4);
  for (const x of [-1.5, 1.5]) expect(Math.abs(moved(fault, x, 0)[2])).toBeLessThan(1);
});

test("the lines on which single terms are singular are nothing special", () => {
  for (const dip of [0, 5, 45, 90]) {
    for (const top of dip === 0 ? [1] : [0, 1]) {
      const fault = rectangle({ dip, rake: 50, top });
      const inPlane = dip === 0 ? 0 : (top * fault.cosDip) / fault.sinDip;
      const places = [
        [-4, inPlane],
        [4, inPlane],
        [1.5, -7],
        [-1.5, 0.5],
        [1.5, -2 * fault.cosDip - 0.1],
      ];
      if (top > 0) places.push([1.5, inPlane], [0, inPlane]);
      for (const [x, y] of places) {
        for (const step of [-1e-6, 1e-6])
          expect(largestGap(moved(fault, x, y), moved(fault, x + step, y + step))).toBeLessThan(1e-5);
      }
    }
  }
});

test("a fault is the sum of its quarters", () => {
  const random = seededRandom(2);
  for (let k = 0; k < 200; k++) {
    const shape = { dip: 90 * random(), rake: 360 * random(), top: k % 2 };
    const [x, y, whole] = [20 * random() - 10, 20 * random() - 10, rectangle(shape)];
    const quarters = [0, 1].flatMap((down) => {
      const quarter = rectangle({ ...shape, length: 1.5, width: 1, top: shape.top + down * whole.sinDip });
      return [-0.75, 0.75].map((along) => moved(quarter, x - along, y + down * whole.cosDip));
    });
    const sum = quarters.reduce((a, b) => a.map((value, c) => value + b[c]));
    expect(largestGap(sum, moved(whole, x, y))).toBeLessThan(1e-13 / whole.cosDip ** 2); // rounding grows near the vertical
  }
});

test.each([
  ["plane", undefined, 1e5, 0],
  ["sphere, across the date line", { radius: 6371e3, rotation: 0 }, 1, 180],
  ["whole sphere", { radius: 6371e3, rotation: 0 }, 0.1, 180, 1500],
])("the fast sum is within 1e-4 of the peak of the plain one on a %s", (name, sphere, unit, centre, reach = 20) => {
  const random = seededRandom(3);
  const spread = (size) => size * unit * (2 * random() - 1);
  const sources = Array.from({ length: 60 }, (_, k) => {
    const size = 0.5e5 * (sphere ? unit : 1);
    const shape = { length: size * (0.1 + random()), width: size * (0.1 + random()), depth: (k % 3) * 0.1 * size };
    const angles = { strike: 360 * random(), dip: k % 5 ? 90 * random() : 90, rake: 360 * random() };
    const subfault = { x: centre + spread(2), y: spread(2), ...shape, ...angles };
    return { ...placeSubfault(subfault, "top-centre", sphere), steps: [{ frame: k % 2, slip: 10 * random() }] };
  });
  const scatter = (at, most) => Float64Array.from({ length: 12000 }, (_, i) => at + spread(i % 4 ? 2.5 : most));
  const [x, y] = [scatter(centre, reach), scatter(0, reach / 2)];
  const slope = { east: x.map(() => random() - 0.5), north: x.map(() => random() - 0.5) };
  const fast = sumUplift(sources, 2, { x, y, sphere, slope })[1];

  const [at, u] = [
    { x: 0, y: 0 },
    { x: 0, y: 0, z: 0 },
  ];
  let [peak, error] = [0, 0];
  for (let i = 0; i < x.length; i += 3) {
    const site = siteAt(x[i], y[i], sphere);
    let plain = 0;
    for (const { axes, rectangle, steps } of sources) {
      project(at, axes, site);
      okada(u, rectangle, at.x, at.y);
      const [east, north] = [site.east, site.north].map(
        (way) => u.x * dot(axes.along, way) + u.y * dot(axes.left, way),
      );
      plain += steps[0].slip * (u.z - east * slope.east[i] - north * slope.north[i]);
    }
    peak = Math.max(peak, Math.abs(plain));
    error = Math.max(error, Math.abs(fast[i] - plain));
  }
  expect(error / peak, name).toBeLessThan(1e-4);
  expect(error).toBeGreaterThan(1e-12); // or the interpolation was not put to the test
});

test("frames are few, end with all the slip, and keep to their resolution", () => {
  const random = seededRandom(4);
  for (const count of [1, 3, 500]) {
    const histories = Array.from({ length: count }, (_, k) => {
      return { slip: [1, 2], time: 200 * random(), rise: k % 2 ? 20 * random() : 0 };
    });
    const { times, resolution } = frameTimes(histories);
    expect(times.length).toBeLessThanOrEqual(MOST_FRAMES);
    expect(resolution).toBeLessThanOrEqual(count < 10 ? 0.2 : 8);
    for (const history of histories) {
      expect([slipBy(history, 0), slipBy(history, times.at(-1))]).toEqual([0, 3]);
      for (let k = 1; k < times.length; k++) {
        const t = (times[k - 1] + times[k]) / 2;
        const linear = (slipBy(history, times[k - 1]) + slipBy(history, times[k])) / 2;
        expect(linear).toBeGreaterThanOrEqual(slipBy(history, Math.max(0, t - resolution)) - 1e-12);
        expect(linear).toBeLessThanOrEqual(slipBy(history, t + resolution) + 1e-12);
      }
    }
  }
});
