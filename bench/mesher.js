// The mesher against Gmsh, on one square at one size.
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gmshVersion, meshGeo } from "../dist/io/gmsh-program.js";
import { meshRectangle } from "../dist/mesh/generate.js";
import { meshQuality } from "../dist/mesh/quality.js";

const SIDE = 100;
const SIZE = 0.2145; // gives just over 500 000 triangles
const SQUARE = `
Point(1) = {0, 0, 0}; Point(2) = {${SIDE}, 0, 0}; Point(3) = {${SIDE}, ${SIDE}, 0}; Point(4) = {0, ${SIDE}, 0};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Curve Loop(1) = {1:4}; Plane Surface(1) = {1};
`;

async function measure(label, build) {
  const start = performance.now();
  const mesh = await build();
  const seconds = (performance.now() - start) / 1000;
  const { triangles, smallestAngle } = meshQuality(mesh);
  const angle = smallestAngle.degrees.toFixed(1);
  console.log(`  ${label.padEnd(15)} ${triangles} triangles in ${seconds.toFixed(2)} s, smallest angle ${angle}°`);
  return seconds;
}

/** Prints the wall times of seiche and Gmsh, and returns their ratio if Gmsh is installed. */
export async function benchMesher() {
  console.log("Meshing a square");
  const square = { x: [0, SIDE], y: [0, SIDE] };
  const ours = await measure("seiche", () => meshRectangle({ ...square, size: SIZE }));
  const graded = (x, y) => 0.063 + 0.005 * Math.hypot(x - 40, y - 50);
  await measure("seiche, graded", () => meshRectangle({ ...square, size: graded }));

  const version = gmshVersion();
  if (!version) {
    console.log("  The gmsh program is not installed, so there is nothing to compare with.");
    return undefined;
  }
  const folder = await mkdtemp(join(tmpdir(), "seiche-bench-"));
  try {
    const path = join(folder, "square.geo");
    await writeFile(path, SQUARE);
    const ratio = ours / (await measure(`Gmsh ${version}`, async () => (await meshGeo(path, SIZE)).mesh));
    console.log(`  seiche takes ${ratio.toFixed(3)} of Gmsh's time (the aim is 0.2 or less).`);
    return ratio;
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
