// What a study costs besides its time loops, and whether its memory grows with the number of scenarios.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { dataFolder } from "../dist/data/folder.js";
import { CHECKOUT } from "./command.js";
import { inScratchFolder } from "./measure.js";

const fault = { x: 139.3, y: "lat", depth: "3 km", length: "80 km", width: "30 km", strike: 180, dip: 35, rake: 90 };

/** Made-up thrusts west of Okushiri, which flood Aonae. */
const aonae = {
  coordinates: "sphere",
  constants: { lat: 42.1, slip: 4, k: 1 },
  mesh: {
    rectangle: { x: [138.5, 140.3], y: [41.2, 43.2] },
    size: { min: "2000 * k", max: "5000 * k", period: "600 * k" },
    regions: [
      {
        rectangle: { x: [139.38, 139.6], y: [42.02, 42.26] },
        size: { min: "300 * k", max: "1500 * k", period: "240 * k", shore: "300 * k" },
      },
      {
        rectangle: { x: [139.435, 139.5], y: [42.032, 42.072] },
        size: { min: "60 * k", max: "200 * k", period: "120 * k", shore: "40 * k" },
      },
    ],
    maxElevation: 30,
  },
  bed: ["AO15", "OK03", "OK24"].map((name) => ({ file: `data:okushiri-1993/${name}.tif` })),
  earthquake: { reference: "top-centre", subfaults: [{ ...fault, slip: "slip" }] },
  initial: { wet: "connected" },
  boundaries: { "open-*": "open" },
  friction: { type: "manning", n: 0.025 },
  time: { end: "20 min" },
  output: {
    arrival: 0.2,
    gauges: { harbour: [139.46, 42.05] },
    maps: { aonae: { x: ["370 km", "375.5 km"], y: ["4654.5 km", "4658.5 km"], cell: 20, crs: 32654 } },
    returnPeriods: [500, 2500],
  },
};

/** The whole command, on so many faults at two tides. `k` scales the edges. */
function study(folder, faults, end, k = 1) {
  const list = Array.from({ length: faults }, (_, n) => ({
    rate: 0.01 / faults,
    set: { "constants.lat": 41.8 + (0.8 * n) / faults, "constants.slip": 2 + (n % 5) },
  }));
  const [file, out] = [join(folder, "case.json"), join(folder, `${faults}-${end}-${k}`)];
  writeFileSync(file, JSON.stringify({ ...aonae, time: { end }, scenarios: { list, vary: { seaLevel: [0, 0.3] } } }));
  const [peak, main] = [join(CHECKOUT, "bench", "peak.js"), join(CHECKOUT, "dist", "cli", "main.js")];
  const args = ["--import", peak, main, "run", file, "--out", out, "--threads", "1", "--set", `constants.k=${k}`];
  const start = performance.now();
  const output = execFileSync(process.execPath, args, {
    env: { ...process.env, SEICHE_DATA: dataFolder() },
    stdio: "pipe",
  });
  const [bytes, wall] = [Number(String(output).trim().split("\n").at(-1)), (performance.now() - start) / 1000];
  return { bytes, wall, ...JSON.parse(readFileSync(join(out, "summary.json"), "utf8")) };
}

export function benchScenarios() {
  console.log("A study of Aonae, in f64 on one thread");
  if (!existsSync(join(dataFolder(), "okushiri-1993"))) {
    console.log('  This needs public data. Run "seiche data get okushiri-1993".');
    return;
  }
  inScratchFolder((folder) => {
    study(folder, 1, 5); // builds the kernels
    for (const k of [1, 0.5]) {
      const { wall, seconds, triangles } = study(folder, 10, 1200, k);
      const ratio = (wall / seconds.solve).toFixed(2);
      console.log(`  20 scenarios on ${triangles} triangles: ${wall.toFixed(1)} s, ${ratio} times their time loops`);
    }
    const [few, many] = [10, 100].map((faults) => (study(folder, faults, 5).bytes / 1e6).toFixed(0));
    console.log(`  peak memory, with runs of 5 s: ${few} MB for 20 scenarios, and ${many} MB for 200`);
  });
}
