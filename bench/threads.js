// Two threads beside one.
import { nativeBackend } from "../dist/kernel/native/backend.js";
import { problemOf, speedUp } from "./measure.js";
import { basinOfWaves, settings } from "./problems.js";

export async function benchThreads() {
  console.log("Two threads, with waves everywhere on 250 000 triangles: median and range");
  for (const [title, setting] of Object.entries(settings)) {
    const problem = await problemOf({ ...basinOfWaves(250_000), ...setting });
    console.log(`  ${title.padEnd(24)}${await speedUp(problem, await nativeBackend("f64", 2), 0.5)}`);
  }
}
