// The present code beside the release, in turns.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { CHECKOUT } from "./command.js";
import { inTurns, median, withRange } from "./measure.js";
import { refuse } from "./refuse.js";
import { builtRelease, RELEASE } from "./release-build.js";
import { rows } from "./release-rows.js";

const versionIn = async (root) => ({ root, library: await import(pathToFileURL(join(root, "dist/index.js")).href) });

const line = (name, unit, before, now, ratio) =>
  console.log(`  ${name.padEnd(15)}${unit.padEnd(6)}${before.padStart(9)}${now.padStart(9)}   ${ratio}`);

const usualRows = Object.keys(rows).filter((name) => !rows[name].isLong);

export async function benchRelease({ rounds, rows: names = usualRows }) {
  const unknown = names.find((name) => !Object.hasOwn(rows, name));
  if (unknown !== undefined) refuse(`There is no row "${unknown}". Take any of: ${Object.keys(rows).join(", ")}.`);
  const versions = [await versionIn(builtRelease()), await versionIn(CHECKOUT)];
  const turns = rounds + 2;
  console.log(`Beside seiche ${RELEASE.version}, on one thread: median and range of ${turns}. Below 1 is a gain`);
  line("", "", "release", "present", "present / release");
  for (const name of names) {
    const { unit, prepare, isLong } = rows[name];
    const [pairs] = await inTurns(isLong ? 1 : turns, [await prepare(versions)]);
    const [before, now] = [0, 1].map((k) => pairs.map((pair) => pair[k]));
    const ratios = now.map((figure, turn) => figure / before[turn]);
    line(name, unit, median(before).toPrecision(3), median(now).toPrecision(3), withRange(ratios));
  }
}
