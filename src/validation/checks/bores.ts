// The first crest of a bore, against the flumes of Favre and Treske; and young bores against potential flow.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { RunResult } from "../../results/result.ts";
import type { Check, Curve, Plot, Runner, Validation } from "../check.ts";

const DATA_SET = "favre";
const FLUMES = ["Favre_amplmax_100", "Favre_amplmax_200", "Treske_amplmax_80", "Treske_amplmax_160"];
const EDGES = [0.25, 0.125];

/**
 * By Froude number, the least and the greatest measured crest, in depths. Up to 1.25, that is of the four series,
 * each interpolated, and of the points within 0.01. Beyond, the crests break and show no trend, so it is of all those points.
 */
const SCATTER: [froude: number, least: number, greatest: number][] = [
  [1.05, 0.092, 0.128],
  [1.1, 0.206, 0.277],
  [1.15, 0.333, 0.459],
  [1.2, 0.487, 0.584],
  [1.25, 0.58, 0.723],
  [1.3, 0.564, 0.731],
  [1.35, 0.564, 0.731],
  [1.4, 0.564, 0.731],
];

async function curveIn(data: string, name: string) {
  const path = join(data, DATA_SET, `${name}.txt`);
  const table = (await import("../../io/table.ts")).readTable(readFileSync(path), path);
  return { x: table.numbers(1), y: table.numbers(2) };
}

/** The water level along the south wall. */
function surfaceOf({ fields: { x, y, eta } }: Pick<RunResult, "fields">) {
  const wall = [...x.keys()].filter((i) => y[i] === 0).sort((i, j) => x[i] - x[j]);
  return { x: wall.map((i) => x[i]), y: wall.map((i) => eta[i]) };
}

/** The height of the foremost crest of a bore that runs east, over still water at level 0. */
export function firstCrest(result: Pick<RunResult, "fields">): number {
  const { y } = surfaceOf(result);
  return y.findLast((level, k) => level > y[0] / 2 && level >= y[k - 1]) ?? Number.NaN;
}

const crestOf = async (run: Runner, froude: number, edge: number): Promise<number> =>
  firstCrest(await run(`constants.Fr=${froude}`, `constants.edge=${edge}`));

const crestChecks = EDGES.flatMap((edge) =>
  SCATTER.map(
    ([froude, least, greatest]): Check => ({
      measure: { label: `first crest, Fr ${froude}, edge ${edge} [depths]`, take: (run) => crestOf(run, froude, edge) },
      target: { reference: (least + greatest) / 2, tolerance: (greatest - least) / (least + greatest) },
    }),
  ),
);

async function crestPlot(run: Runner, data: string): Promise<Plot> {
  const x = SCATTER.map(([froude]) => froude);
  const curves: Curve[] = [];
  for (const name of FLUMES) {
    const label = `${name.replace("_amplmax_", ", ")} mm`;
    curves.push({ label, kind: "measured", ...(await curveIn(data, name)), isScattered: true });
  }
  for (const edge of EDGES) {
    const y: number[] = [];
    for (const froude of x) y.push(await crestOf(run, froude, edge));
    curves.push({ label: `edge ${edge}`, kind: "computed", x, y });
  }
  return { title: "First crest", x: "Froude number", y: "height [depths]", curves };
}

/** The heights of the bores of Wei, Kirby, Grilli and Subramanya (1995), in depths, and the time of their last profiles. */
const RISES = [0.1, 0.2, 0.3];
const YOUNG = 70;

async function youngBore(run: Runner, data: string, rise: number) {
  const froude = Math.sqrt(((1 + rise) * (2 + rise)) / 2);
  const result = await run(`constants.Fr=${froude}`, `constants.distance=${YOUNG * froude}`);
  return { result, potential: await curveIn(data, `dh${rise}t${YOUNG}_FNPF`) };
}

const youngChecks = RISES.map(
  (rise): Check => ({
    measure: {
      label: `first crest at t = ${YOUNG}, bore of ${rise} depths, over that of potential flow`,
      async take(run, data = "") {
        const { result, potential } = await youngBore(run, data, rise);
        return firstCrest(result) / Math.max(...potential.y);
      },
    },
    target: { reference: 1, tolerance: 0.05 },
  }),
);

async function youngPlot(run: Runner, data: string, rise: number): Promise<Plot> {
  const { result, potential } = await youngBore(run, data, rise);
  const { x, y } = surfaceOf(result);
  const isShown = (_: number, k: number): boolean => x[k] >= potential.x[0];
  const curves: Curve[] = [
    { label: "potential flow", kind: "peer", ...potential },
    { kind: "computed", x: x.filter(isShown), y: y.filter(isShown) },
  ];
  return { title: `Bore of ${rise} depths at t = ${YOUNG}`, x: "x [depths]", y: "water level [depths]", curves };
}

export const bores: Validation[] = [
  {
    case: "favre-bore",
    source: "measurements of Favre (1935) and Treske (1994); potential flow of Wei et al. (1995)",
    needs: DATA_SET,
    checks: [...crestChecks, ...youngChecks],
    async plots(run, data) {
      const plots = [await crestPlot(run, data)];
      for (const rise of RISES) plots.push(await youngPlot(run, data, rise));
      return plots;
    },
  },
];
