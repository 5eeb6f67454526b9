// The folder of a made-up run whose fields are planes, so that every value between the vertices is known exactly.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { createUgridWriter } from "../../src/io/ugrid-writer.ts";
import { encodePng } from "../../src/plot/png.ts";
import { serveRuns } from "../../src/viewer/server.ts";
import { irregularRectangle } from "../helpers/meshes.ts";
import { scratchFolder } from "../helpers/scratch.ts";

/** So far out that f32 could not hold the positions. The domain is 100 m by 60 m from here. */
export const [WEST, SOUTH] = [500_000, 9_000_000];
const SEA_LEVEL = 7;

/** Above sea level, at metres from the south-west corner. Still water meets the beach at x = 80. */
export const bedAt = (x) => (x - 80) / 10;
export const levelAt = (x, y, t) => t * (0.1 + x / 1000 - y / 200);

/** `gain` multiplies the levels and velocities. `keys` go into the case, and `pier` into its gauge. */
export function tiltedRun(options = {}) {
  const { times = [0, 1, 2], status = "completed", moves = false, size = 4, west = WEST, gain = 1 } = options;
  const { folder = scratchFolder(), keys, pier } = options;
  const local = irregularRectangle({ x: [0, 100], y: [0, 60], size });
  const mesh = { ...local, x: local.x.map((x) => x + west), y: local.y.map((y) => y + SOUTH) };
  const write = (file, text) => writeFileSync(join(folder, file), text);
  const output = { floodDepth: 1e-3, gauges: { pier: { at: [west + 20, SOUTH + 45], quantity: "eta", ...pier } } };
  const rest = { mesh: { rectangle: { x: [0, 100], y: [0, 60] }, size }, bed: 0, gravity: 9.81, time: { end: 2 } };
  write("case.yaml", JSON.stringify({ ...rest, coordinates: "plane", seaLevel: SEA_LEVEL, output, ...keys }));
  write("gauges.csv", "time,pier.eta,pier.depth,pier.u,pier.v\n0,7,6,3,4\n0.5,,0,0,0\n1,7.25,6.25,0,1\n");
  const writer = createUgridWriter(join(folder, "fields.nc"), mesh, { title: "Tilted", moves, breaks: true });
  onTestFinished(() => writer.close());

  /** On a large mesh, wait for it. */
  function append(t) {
    const x = local.x.map((first) => first + (moves ? 3 * t * Math.sin((Math.PI * first) / 100) : 0));
    const bed = x.map((at) => SEA_LEVEL + bedAt(at));
    const eta = x.map((at, k) => Math.max(bed[k], SEA_LEVEL + gain * levelAt(at, local.y[k], t)));
    const [depth, u, v] = [
      eta.map((level, k) => level - bed[k]),
      x.map(() => 0.3 * gain * t),
      x.map(() => 0.4 * gain * t),
    ];
    const breaking = x.map((at) => Number(t > 0 && at > 60));
    writer.appendFrame(t, { bed, eta, depth, u, v, breaking, x: x.map((at) => at + west), y: mesh.y });
    return writer.written();
  }
  /** The maps are those of a flood 1 m above sea level, which reaches x = 90. */
  function end(how, message) {
    const wet = (value) => local.x.map((x) => (bedAt(x) < gain ? value(x) : Number.NaN));
    const maxima = {
      eta: wet(() => SEA_LEVEL + gain),
      depth: wet((x) => gain - bedAt(x)),
      speed: wet(() => 1),
      arrival: wet((x) => (x * (options.late ?? 1)) / 50),
      momentumFlux: wet((x) => 1 - bedAt(x)),
      minEta: wet(() => SEA_LEVEL),
      timeOfHighest: wet((x) => x / 40),
    };
    if (how !== "unfinished") writer.writeMaxima(maxima, maxima.eta);
    write("summary.json", JSON.stringify({ title: "Tilted <b>", status: how, message }));
  }
  for (const t of times) append(t);
  end(status);
  return { folder, append, end, write };
}

/** The address of a viewer that stops when the test ends. */
export const serve = (...runs) => serveWith({}, ...runs);

export async function serveWith(options, ...runs) {
  const viewer = await serveRuns(
    runs.map(({ folder }) => folder),
    options,
  );
  onTestFinished(() => viewer.close());
  return viewer.url;
}

export async function json(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

/** A response of arrays, by their names. */
export async function arraysAt(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(await response.text());
  const [buffer, arrays] = [await response.arrayBuffer(), {}];
  let start = 0;
  for (const [name, length] of JSON.parse(response.headers.get("Seiche-Arrays"))) {
    arrays[name] = new (name === "triangles" ? Int32Array : Float32Array)(buffer, 4 * start, length);
    start += length;
  }
  return arrays;
}

/** A PNG with a world file, from (60, 10) to (100, 50). Its quarters are red and green above, and blue and black below. */
export function quarteredPicture() {
  const path = join(scratchFolder(), "photo.png");
  const quarterOf = (pixel) => Number(pixel % 64 >= 32) + 2 * Number(pixel >= 32 * 64);
  const rgb = Uint8Array.from({ length: 3 * 64 * 64 }, (_, k) => (quarterOf(Math.floor(k / 3)) === k % 3 ? 255 : 0));
  writeFileSync(path, encodePng({ width: 64, height: 64, rgb }));
  const cell = 40 / 64;
  writeFileSync(
    path.replace(".png", ".pgw"),
    [cell, 0, 0, -cell, WEST + 60 + cell / 2, SOUTH + 50 - cell / 2].join("\n"),
  );
  return path;
}
