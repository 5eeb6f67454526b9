// Reliefs with dikes, and the level at which water gets past them in a mesh.
import { boxOf } from "../../src/mesh/geometry.ts";
import { next } from "../../src/mesh/halfedges.ts";
import { prepare, saved } from "./shape-files.ts";

/** A case of 400 m by 200 m, on a grid of 2 m. On the sphere it lies at 60° N. */
export function reliefCase(heightAt, mesh, onSphere = false) {
  const [east, north, south] = onSphere ? [1 / 55_597, 1 / 111_195, 60] : [1, 1, 0];
  const rows = Array.from({ length: 100 }, (_, j) =>
    Array.from({ length: 200 }, (_, i) => heightAt(2 * i + 1, 199 - 2 * j)).join(" "),
  );
  const head = `ncols 200\nnrows 100\nxllcorner 0\nyllcorner ${south}\ndx ${2 * east}\ndy ${2 * north}\n`;
  return {
    coordinates: onSphere ? "sphere" : "plane",
    mesh: { rectangle: { x: [0, 400 * east], y: [south, south + 200 * north] }, ...mesh },
    bed: { file: saved(head + rows.join("\n"), "relief.asc") },
  };
}

export const onRelief = (...given) => prepare(reliefCase(...given));

/** A crest at 2 m between a sea 3 m deep and a polder at -1 m. `across` is the distance landward of its middle. */
export const dike =
  (across, width = 6) =>
  (x, y) =>
    Math.abs(across(x, y)) <= width / 2 ? 2 : across(x, y) < 0 ? -3 : -1;

export const courses = {
  straight: (x) => x - 201,
  diagonal: (x, y) => (x - 100 - y) / Math.SQRT2,
  curved: (x, y) => 130 - Math.hypot(x - 330, y - 100),
};

/** The least level at which a path along edges joins the nodes nearest to two places, given as shares of the box. */
export function passLevel(
  { problem: { mesh, bed } },
  ends = [
    [0, 0.5],
    [1, 0.5],
  ],
) {
  const { x, y, triangles } = mesh;
  const { left, bottom, width, height } = boxOf(x, y);
  const [from, to] = ends.map(([u, v]) => {
    const away = x.map((_, i) => Math.hypot((2 * (x[i] - left)) / width - 2 * u, (y[i] - bottom) / height - v));
    return away.indexOf(Math.min(...away));
  });
  const parent = Int32Array.from(x.keys());
  function root(i) {
    if (parent[i] !== i) parent[i] = root(parent[i]);
    return parent[i];
  }
  const levelOf = (e) => Math.max(bed[triangles[e]], bed[triangles[next(e)]]);
  for (const e of [...triangles.keys()].sort((e, f) => levelOf(e) - levelOf(f))) {
    parent[root(triangles[e])] = root(triangles[next(e)]);
    if (root(from) === root(to)) return levelOf(e);
  }
}

/** Waves in all directions, from 8 m to 300 m long, the longer the higher. */
export function rough(seed, height) {
  return (x, y) => {
    let sum = 0;
    for (let k = 0; k < 40; k++) {
      const [length, angle] = [8 * 1.1 ** k, seed + 2.4 * k * seed];
      sum +=
        (length / 300) ** 0.7 * Math.sin((2 * Math.PI * (x * Math.cos(angle) + y * Math.sin(angle))) / length + k * k);
    }
    return (height * sum) / 3;
  };
}
