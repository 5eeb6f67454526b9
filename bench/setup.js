// All that a large run costs besides its steps, beside the release: with an empty cache of set-ups, and from that cache.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { dataFolder } from "../dist/data/folder.js";
import { CHECKOUT } from "./command.js";
import { inScratchFolder, median, withRange } from "./measure.js";
import { builtRelease, RELEASE } from "./release-build.js";
import { bays120, coast120 } from "./tohoku-cases.js";

/** One step, with a frame before and after. */
const brief = (spec) => ({ ...spec, time: { end: 0.5 }, output: { ...spec.output, every: 0.5 } });

/** Each measurement is a process of its own. The cache is in `folder`. */
export function job(folder, root, isCommand) {
  const env = { ...process.env, SEICHE_DATA: dataFolder(), SEICHE_CACHE: folder, SEICHE_SETUP_CACHE_GB: "2" };
  const [peak, program] = ["peak.js", "setup-job.js"].map((name) => join(CHECKOUT, "bench", name));
  const args = [
    "--import",
    peak,
    program,
    root,
    join(folder, "case.json"),
    ...(isCommand ? [join(folder, "out")] : []),
  ];
  const output = String(execFileSync(process.execPath, args, { env, stdio: "pipe" }));
  const [bytes, cpu, wall] = output.trim().split(/\s+/).slice(-3).map(Number);
  return { bytes, cpu, wall };
}

function compare(folder, release, isCommand, rounds) {
  const turns = Array.from({ length: rounds }, () => {
    rmSync(join(folder, "setups"), { recursive: true, force: true });
    const [before, cold, cached] = [release, CHECKOUT, CHECKOUT].map((root) => job(folder, root, isCommand));
    return { release: before, cold, cached };
  });
  const { triangles } = isCommand && JSON.parse(readFileSync(join(folder, "out", "summary.json"), "utf8"));
  for (const name of ["release", "cold", "cached"]) {
    const of = (key) => median(turns.map((turn) => turn[name][key]));
    const times = ["cpu", "wall"].map((key) => {
      const ratio = name === "release" ? "" : withRange(turns.map((turn) => turn.release[key] / turn[name][key]));
      return `${of(key).toFixed(1).padStart(6)} s  ${ratio.padEnd(22)}`;
    });
    const peak = isCommand ? Math.round(of("bytes") / triangles) : "";
    console.log(`    ${name.padEnd(8)}${times.join("")}${peak}`);
  }
}

export function benchSetup({ rounds }) {
  console.log(`Set-up beside seiche ${RELEASE.version}: median and range of ${rounds}`);
  if (!existsSync(join(dataFolder(), "tohoku-2011"))) {
    console.log('  This needs public data. Run "seiche data get tohoku-2011".');
    return;
  }
  const release = builtRelease();
  console.log(
    `${"".padEnd(15)}${"CPU, and times less".padEnd(32)}${"wall, and times less".padEnd(29)}peak bytes a triangle`,
  );
  inScratchFolder((folder) => {
    for (const [name, spec] of Object.entries({ bays120, coast120 })) {
      writeFileSync(join(folder, "case.json"), JSON.stringify(brief(spec)));
      // Builds the kernels.
      if (spec === bays120) for (const root of [release, CHECKOUT]) job(folder, root, true);
      console.log(`  ${name}: the mesh, the bed and the uplift`);
      compare(folder, release, false, rounds);
      console.log(`  ${name}: the whole command for one step, with its files and report`);
      compare(folder, release, true, rounds);
    }
  });
}
