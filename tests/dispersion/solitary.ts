import { expect, test } from "vitest";
import { meshPolygon } from "../../src/mesh/generate.ts";
import { orderMesh } from "../../src/mesh/order.ts";
import { travellingSolitaryWave } from "../../src/physics/exact/index.ts";
import { native } from "../helpers/backends.ts";
import { g, largest, problemOf, simulate } from "../helpers/simulate.ts";
import { serre } from "./set-ups.ts";

export const polygon = (points, size) => orderMesh(meshPolygon({ outline: { points }, size }));

/** 30 m long, at 30° to the axes, and graded across so that its triangles form no pattern. */
export function slantedChannel(size) {
  const [cos, sin, width] = [Math.cos(Math.PI / 6), 0.5, 3.3 * size];
  const place = (along, across) => [along * cos - across * sin, along * sin + across * cos];
  const corners = [place(-13, 0), place(17, 0), place(17, width), place(-13, width)];
  return polygon(corners, (x, y) => size * (1 + 0.15 * Math.sin((x + 3 * y) / size)));
}
export const solitary = (model, height) =>
  travellingSolitaryWave(model, { height, depth: 1, at: [0, 0], direction: 30 }, g);

export function sameSerreWave(onBackends) {
  onBackends(test, "Serre's solitary wave is the same", async (backend) => {
    const wave = solitary(serre, 0.3);
    const run = (on) => simulate(problemOf(slantedChannel(0.4), wave, { model: serre }), on, 0.2);
    const [result, reference] = [await run(backend), await run(native)];
    expect(largest(result.eta.map((eta, i) => eta - wave.at(result.x[i], result.y[i], 0.2).eta))).toBeLessThan(0.01);
    expect(largest(result.eta.map((eta, i) => eta - reference.eta[i]))).toBeLessThan(1e-5);
  });
}

export const hump = (x, y) => ({ eta: 0.08 * Math.exp(-4 * ((x - 0.7) ** 2 + (y - 0.5) ** 2)) });
