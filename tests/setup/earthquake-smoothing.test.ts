// The means of the uplift over cells, and Kajiura's filter.
import { describe, expect, test } from "vitest";
import { signedArea } from "../../src/mesh/geometry.ts";
import { metricOf } from "../../src/mesh/metric.ts";
import { vertexAreas } from "../../src/mesh/quality.ts";
import { kajiuraFilter } from "../../src/physics/kajiura.ts";
import { okada } from "../../src/physics/okada.ts";
import { scratch } from "../helpers/cases.ts";
import { largest, largestGap } from "../helpers/extremes.ts";
import { irregularRectangle } from "../helpers/meshes.ts";
import { earth, shake } from "./earthquake-setup.ts";

const square = (size, periodic) => irregularRectangle({ x: [-30e3, 30e3], y: [-30e3, 30e3], size, periodic });
const volumeOf = (mesh, rise, sphere) => vertexAreas(mesh, sphere).reduce((sum, area, i) => sum + area * rise[i], 0);

/** The integral of the quadratics that a moving mesh samples. Only their midpoints count in it. */
function volumeBetween(mesh, { ofCorner, frames }) {
  const third = (t) => signedArea(mesh, ...mesh.triangles.subarray(3 * t, 3 * t + 3)) / 3;
  return ofCorner.reduce((sum, midpoint, corner) => sum + third(Math.floor(corner / 3)) * frames.at(-1)[midpoint], 0);
}

describe("means over cells", () => {
  // A strip 2 km wide at a trench, striking north from x = 700.
  const strip = { x: 700, y: 0, depth: 0, length: 30e3, width: 2e3, strike: 0, dip: 30, rake: 90, slip: 20 };
  const trench = { reference: "top-centre", subfaults: [strip] };
  const [sinDip, cosDip] = [0.5, Math.sqrt(0.75)];
  const rectangle = { length: 30e3, width: 2e3, top: 0, sinDip, cosDip, strikeSlip: 0, dipSlip: 20 };
  const moved = { x: 0, y: 0, z: 0 };
  function riseAt(x, y) {
    okada(moved, rectangle, y, 700 + 1e3 * cosDip - x);
    return moved.z;
  }

  test("a narrow spike at a trench displaces the same water on every mesh, fixed or moving", async () => {
    // The trace lies between two columns of this sum.
    let exact = 0;
    for (let x = -30e3 + 25; x < 30e3; x += 50) {
      for (let y = -30e3 + 250; y < 30e3; y += 500) exact += 50 * 500 * riseAt(x, y);
    }
    for (const mesh of [square(20e3), square(7e3), square(3e3)]) {
      const { last, midpoints } = await shake(trench, mesh, { adapt: "ale" });
      expect(largestGap(last, (await shake(trench, mesh)).last)).toBeLessThan(1e-3);
      expect(volumeOf(mesh, last) / exact).toBeCloseTo(1, 1.7);
      expect(volumeBetween(mesh, midpoints) / exact).toBeCloseTo(1, 1.7);
    }
  });

  test("each node is within 1 % of the peak of a plain mean over its cell", async () => {
    const mesh = square(7e3);
    const [sums, weights] = [mesh.x.map(() => 0), mesh.x.map(() => 0)];
    for (let first = 0; first < mesh.triangles.length; first += 3) {
      const corners = [...mesh.triangles.subarray(first, first + 3)];
      const count = corners.some((vertex) => Math.abs(mesh.x[vertex]) < 5e3) ? 8000 : 200;
      const area = signedArea(mesh, ...corners) / count;
      for (let k = 0; k < count; k++) {
        const [s, t] = [(k + 0.5) / count, (k * 0.6180339887) % 1];
        const shares = s + t < 1 ? [s, t, 1 - s - t] : [1 - s, 1 - t, s + t - 1];
        const at = (values) => corners.reduce((sum, vertex, c) => sum + shares[c] * values[vertex], 0);
        // A place belongs to the corner that has the greatest share in it.
        const owner = corners[shares.indexOf(Math.max(...shares))];
        sums[owner] += area * riseAt(at(mesh.x), at(mesh.y));
        weights[owner] += area;
      }
    }
    const means = sums.map((sum, i) => sum / weights[i]);
    expect(largestGap((await shake(trench, mesh)).last, means)).toBeLessThan(0.01 * largest(means));
  });

  // A ridge 10 m high and 400 m wide, of 2000 m² in section, on a grid of 200 m that ends 20 km to the north and south.
  const row = (scale) => `${Array.from({ length: 101 }, (_, k) => (k === 57 ? 10 * scale : 0)).join(" ")}\n`;
  const files = {
    dtopo: `101 mx\n201 my\n2 mt\n-10000 x\n-20000 y\n0 t0\n200 dx\n200 dy\n5 dt\n${row(1).repeat(201)}${row(0).repeat(201)}`,
    "grid.asc": `ncols 101\nnrows 200\nxllcorner -10100\nyllcorner -20000\ncellsize 200\n${row(1).repeat(200)}`,
  };

  test.each(Object.keys(files))("a ridge in a fine %s displaces its volume on every mesh", async (file) => {
    const folder = scratch(files);
    for (const mesh of [square(12e3), square(5e3)]) {
      const { frames } = await shake({ deformation: { file } }, mesh, { folder });
      expect(volumeOf(mesh, frames[0]) / (2000 * 40e3)).toBeCloseTo(1, 1.7);
    }
  });

  test("a cell that a periodic side cuts takes the mean of both parts", async () => {
    const [cut, joined] = [square(7e3), square(7e3, { x: true })];
    const atSide = { ...trench, subfaults: [{ ...strip, x: 27e3 }] };
    const { last } = await shake(atSide, joined);
    const ofNodes = last.map((_, vertex) => last[joined.periodic.twin[vertex]]);
    expect(volumeOf(joined, ofNodes) / volumeOf(cut, (await shake(atSide, cut)).last)).toBeCloseTo(1, 1.7);
  });
});

describe("Kajiura's filter", () => {
  test("on a flat bed it passes 1 / cosh(k h) of a wave, with an error of second order", () => {
    const [kx, ky] = [2 * Math.PI, -4 * Math.PI].map((turn) => turn / 60e3);
    for (const kh of [0.5, 1.5, 4]) {
      const errors = [3e3, 1.5e3].map((size) => {
        const mesh = square(size, { x: true, y: true });
        const rise = mesh.x.map((x, i) => Math.sin(kx * x + ky * mesh.y[i]));
        const depth = rise.map(() => kh / Math.hypot(kx, ky));
        const exact = rise.map((each) => each / Math.cosh(kh));
        const errors = kajiuraFilter(mesh, depth)([rise])[0].map((each, i) => (each - exact[i]) ** 2);
        return Math.sqrt(volumeOf(mesh, errors) / 60e3 ** 2);
      });
      expect(errors[1], `k h = ${kh}`).toBeLessThan(0.005);
      expect(Math.log2(errors[0] / errors[1]), `k h = ${kh}: ${errors}`).toBeGreaterThan(1.6);
    }
  });

  test("on the sphere it counts in metres, and takes the local depth", () => {
    const mesh = irregularRectangle({ x: [0, 1], y: [59.75, 60.25], size: 0.02 });
    const depth = mesh.y.map((y) => 3000 + 4000 * (y - 60));
    const rise = mesh.x.map((x) => Math.cos(4 * Math.PI * x));
    const exact = rise.map((each, i) => each / Math.cosh((4 * Math.PI * depth[i]) / metricOf(earth).east(mesh.y[i])));
    // The filter takes from 9 to 31 % of this wave. Near the boundary it mirrors the slope of the bed.
    const inside = (values) => values.filter((_, i) => Math.abs(mesh.y[i] - 60) < 0.18);
    expect(largestGap(inside(kajiuraFilter(mesh, depth, earth)([rise])[0]), inside(exact))).toBeLessThan(0.02);
  });

  test("frames that are filtered together come out as each would alone", () => {
    const mesh = square(3e3);
    const filter = kajiuraFilter(
      mesh,
      mesh.x.map(() => 4000),
    );
    const rises = [1, 2, 3, 4, 5, 6].map((waves) => mesh.x.map((x) => Math.sin((waves * x) / 1e4)));
    expect(filter(rises)).toEqual(rises.flatMap((rise) => filter([rise])));
  });

  const thrust = { x: -5e3, y: 0, depth: 0, length: 30e3, width: 20e3, strike: 0, dip: 20, rake: 90, slip: 5, rise: 9 };
  const plain = { reference: "top-centre", subfaults: [thrust] };

  test.each(["none", "ale"])("with adapt: %s, it keeps the volume, and dry land moves as before", async (adapt) => {
    const mesh = square(2e3, { y: true });
    const bed = mesh.x.map((x) => 0.3 * (x - 5e3));
    // The water stands above sea level, so that only the first water tells what is land.
    const level = bed.map((ground) => Math.max(ground, 1400));
    const ground = await shake(plain, mesh, { bed, level, adapt });
    const surface = await shake({ ...plain, filter: "kajiura" }, mesh, { bed, level, adapt });
    const change = (isThere) => largest(surface.last.map((rise, i) => (isThere(bed[i]) ? rise - ground.last[i] : 0)));
    expect(change((height) => height >= 1400)).toBeLessThan(1e-14);
    expect(change((height) => height > 0)).toBeGreaterThan(1e-3);
    expect(surface.source.peakUplift).toBeLessThan(0.9 * ground.source.peakUplift);
    // On a moving mesh the filter keeps the volume of the vertices and midpoints together.
    const volume = ({ last, midpoints }) => volumeOf(mesh, last) + (midpoints ? 3 * volumeBetween(mesh, midpoints) : 0);
    expect(volume(surface) / volume(ground)).toBeCloseTo(1, 12);
    expect(surface.notes).toMatch(/Kajiura's filter/);
  });
});
