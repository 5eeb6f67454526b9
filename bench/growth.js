// How the time and memory of meshing, writing and reading grow from 200 000 to 2 000 000 triangles.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { deserialize, serialize } from "node:v8";
import { loadCase } from "../dist/case/load.js";
import { writeGmsh } from "../dist/io/gmsh.js";
import { createUgridWriter } from "../dist/io/ugrid-writer.js";
import { writeParaview } from "../dist/results/paraview.js";
import { prepareCase } from "../dist/setup/prepare.js";

const SCRIPT = fileURLToPath(import.meta.url);
const SIZES = [200_000, 2_000_000];
const SIDE = 10_000;
const beach = { coordinates: "plane", bed: "x / 100 - 80", time: { end: 1 } };

const meshIn = (folder) => deserialize(readFileSync(join(folder, "mesh.bin")));

/** Each gets its input ready, and gives the work to measure. They run in this order. */
const tasks = {
  async "Mesh and set up"(folder, triangles) {
    const size = SIDE * Math.sqrt(4 / Math.sqrt(3) / triangles);
    const loaded = await loadCase({ ...beach, mesh: { rectangle: { x: [0, SIDE], y: [0, SIDE] }, size } });
    return async () => {
      const { mesh, bed } = (await prepareCase(loaded)).problem;
      writeFileSync(join(folder, "mesh.bin"), serialize({ ...mesh, z: bed }));
    };
  },
  "Write a .msh"(folder) {
    const mesh = meshIn(folder);
    return () => writeFileSync(join(folder, "mesh.msh"), writeGmsh(mesh, { version: "4.1", binary: false }));
  },
  async "Read it and set up"(folder) {
    const loaded = await loadCase({ ...beach, mesh: { file: join(folder, "mesh.msh") } });
    return () => prepareCase(loaded);
  },
  "Write 3 frames, .nc and .vtu"(folder) {
    const mesh = meshIn(folder);
    const { z } = mesh;
    return async () => {
      const file = createUgridWriter(join(folder, "fields.nc"), mesh, { title: "growth" });
      for (const time of [0, 1, 2]) {
        file.appendFrame(time, { bed: z, eta: z, depth: z, u: z, v: z });
        await file.written();
      }
      file.close();
      writeParaview(folder);
    };
  },
};

/** CPU seconds, and the megabytes by which the work raises the peak of a process of its own. */
async function measure(name, folder, triangles) {
  const work = await tasks[name](folder, Number(triangles));
  const [cpu, memory] = [process.cpuUsage(), process.memoryUsage.rss()];
  await work();
  const { user, system } = process.cpuUsage(cpu);
  return { seconds: (user + system) / 1e6, megabytes: (1024 * process.resourceUsage().maxRSS - memory) / 1e6 };
}

/** Prints both sizes' figures, and returns their ratios by task. In proportion they are 10. */
export function benchGrowth() {
  console.log("From 200 000 to 2 000 000 triangles: CPU time, and peak memory above the start");
  const root = mkdtempSync(join(tmpdir(), "seiche-bench-"));
  const folders = SIZES.map(() => mkdtempSync(join(root, "size-")));
  const ratios = {};
  try {
    for (const name of Object.keys(tasks)) {
      const [small, large] = SIZES.map((triangles, k) =>
        JSON.parse(execFileSync(process.execPath, [SCRIPT, name, folders[k], String(triangles)])),
      );
      ratios[name] = { time: large.seconds / small.seconds, memory: large.megabytes / small.megabytes };
      const time = `${small.seconds.toFixed(2)} to ${large.seconds.toFixed(2)} s (× ${ratios[name].time.toFixed(1)})`;
      const memory = `${small.megabytes.toFixed(0)} to ${large.megabytes.toFixed(0)} MB (× ${ratios[name].memory.toFixed(1)})`;
      console.log(`  ${name.padEnd(29)} ${time.padEnd(26)} ${memory}`);
    }
    return ratios;
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}

if (process.argv[1] === SCRIPT) {
  if (process.argv.length > 2) console.log(JSON.stringify(await measure(...process.argv.slice(2))));
  else benchGrowth();
}
