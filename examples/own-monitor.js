// A moving mesh that follows the bore of a dam break, and not its rarefaction: node own-monitor.js
import assert from "node:assert";
import { run } from "seiche";

/**
 * The mesh is densest where ω is highest. The curvature of the surface is given over its mean on the mesh,
 * and the bore runs in the water that is under 1.2 m deep.
 * @type {import("seiche").Monitor}
 */
function followBore({ curvature, h }) {
  return h < 1.2 ? Math.min(10, 1 + curvature) : 1;
}

const set = ["time.end=5", "mesh.size=1"];
const fixed = await run("stoker", { set });
const moved = await run("stoker", { set: [...set, "adapt=ale"], parts: { monitor: followBore } });

/** @param {import("seiche").RunResult} result */
function nodesAtBore({ fields }) {
  const front = Math.max(...fields.x.filter((_, vertex) => fields.depth[vertex] > 0.8));
  return fields.x.filter((x) => Math.abs(x - front) < 2).length;
}

const [before, after] = [fixed, moved].map(nodesAtBore);
console.log(`Within 2 m of the bore there are ${before} nodes of the fixed mesh, and ${after} of the moving one`);
assert(after > 1.5 * before);
