// Which variant of a study is best at equal cost, and at equal error.
import { rounded } from "../case/case.ts";

/** A variant's runs, from coarse to fine. */
export interface Curve {
  name: string;
  runs: Record<"seconds" | "error", number>[];
}

/** A lead of less than this factor may be the noise of the clock, or of the meshes. */
const CLEAR_LEAD = 1.1;

type Measure = keyof Curve["runs"][0];

/** Between the two runs on either side, on logarithmic axes; or else from the two coarsest, if more time buys less error. */
function readOff({ name, runs }: Curve, given: Measure, at: number, sought: Measure) {
  const k = runs.findIndex((run, k) => k > 0 && (run[given] - at) * (runs[k - 1][given] - at) <= 0);
  const [a, b] = runs.slice(Math.max(k, 1) - 1);
  const slope = Math.log(b[sought] / a[sought]) / Math.log(b[given] / a[given]);
  const value = k > 0 || slope < 0 ? a[sought] * (at / a[given]) ** slope : Number.NaN;
  return { name, value, isExtrapolated: k < 0 };
}

function ranking(curves: Curve[], given: Measure, at: number, sought: Measure): string {
  const all = curves.map((curve) => readOff(curve, given, at, sought));
  const unknown = all.find(({ value }) => !(value > 0));
  if (unknown) return `none can be named, since “${unknown.name}” does not gain from a finer mesh`;
  const [best, next] = all.sort((a, b) => a.value - b.value);
  const lead = next.value / best.value;
  const caveat = best.isExtrapolated || next.isExtrapolated ? ", by extrapolation beyond the coarsest run" : "";
  if (lead < CLEAR_LEAD) return `“${best.name}” and “${next.name}” are best, too close to tell apart${caveat}`;
  const less = `${rounded(lead, 2)} times less ${sought === "error" ? "error" : "time"}`;
  return `the best is “${best.name}”, with ${less} than “${next.name}”${caveat}`;
}

function onOneMesh(curves: Curve[], clock: string): string {
  const [closest, fastest] = (["error", "seconds"] as const).map((measure) => {
    const finest = ({ runs }: Curve): number => runs[runs.length - 1][measure];
    const least = Math.min(...curves.map(finest));
    const near = curves.filter((curve) => finest(curve) < CLEAR_LEAD * least).sort((a, b) => finest(a) - finest(b));
    return near.map(({ name }) => `“${name}”`).join(" and ");
  });
  return (
    `Within 10 %, the least error is that of ${closest}, and the least ${clock} that of ${fastest}. ` +
    "To compare them at equal cost and at equal error, give each two meshes or more, as with --vary mesh.size."
  );
}

/** The cost is the highest, and the error the lowest, that every variant has reached. Undefined with nothing to compare. */
export function verdictOf(all: Curve[], clock: string, unit: string): string | undefined {
  const curves = all
    .map(({ name, runs }) => ({ name, runs: runs.filter(({ seconds, error }) => seconds > 0 && error > 0) }))
    .filter(({ runs }) => runs.length > 0);
  if (curves.length < 2) return undefined;
  if (curves.some(({ runs }) => runs.length < 2)) return onOneMesh(curves, clock);
  const cost = Math.min(...curves.map(({ runs }) => Math.max(...runs.map(({ seconds }) => seconds))));
  const error = Math.max(...curves.map(({ runs }) => Math.min(...runs.map(({ error }) => error))));
  return (
    `At equal cost (${rounded(cost, 2)} s of ${clock}), ${ranking(curves, "seconds", cost, "error")}. ` +
    `At equal L1 error (${error.toExponential(1)} ${unit}), ${ranking(curves, "error", error, "seconds")}.`
  );
}
