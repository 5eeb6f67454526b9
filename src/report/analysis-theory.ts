// The sheets of the analyses that need no run: models, schemes in one dimension, and time integrators.
import type { Amplification } from "../analysis/amplification.ts";
import { analyseIntegrators, type IntegratorOptions } from "../analysis/integrators.ts";
import { analyseSchemes, type SchemeOptions } from "../analysis/line-schemes.ts";
import { analyseModels, type ModelOptions, type ModelRow } from "../analysis/models.ts";
import { rounded } from "../case/case.ts";
import { INK } from "../plot/axes.ts";
import type { LinePlot } from "../plot/line-plot.ts";
import { curvesOf, type Sheet, tableOf } from "./analysis.ts";

const upTo = (last: number, count = 60): number[] => Array.from({ length: count }, (_, k) => last * ((k + 1) / count));
/** Rounding leaves no minus sign on a zero. */
const fixed = (value: number, digits: number): string => (Number(value.toFixed(digits)) + 0).toFixed(digits);

export function modelsSheet(options: ModelOptions): Sheet {
  const rows = analyseModels(options);
  const dense = analyseModels({ ...options, kh: upTo(Math.max(4, ...rows.map(({ kh }) => kh)), 80) });
  const error = (name: "phaseSpeed" | "groupSpeed") => (row: ModelRow) => 100 * (row[name] / row.airy[name] - 1);
  const curves = (y: (row: ModelRow) => number) =>
    curvesOf(
      dense,
      ({ model }) => model,
      ({ kh }) => kh,
      y,
    );
  const plot = (title: string, name: "phaseSpeed" | "groupSpeed", most: number): LinePlot => ({
    ...{ title, x: { label: "kh" }, series: curves(error(name)) },
    y: { label: "error against Airy (%)", range: [-most, most] },
  });
  const airy = { ...curves((row) => row.airy.shoaling)[0], label: "Airy", colour: INK, style: "dashed" } as const;
  return {
    title: "Models",
    caption:
      "Errors of the speeds against Airy's theory, at one wavelength. The shoaling gradient is γ in dA/A = −γ dh/h, for the amplitude A on a mild slope.",
    table: tableOf(
      rows,
      { model: ({ model }) => model },
      {
        kh: ({ kh }) => rounded(kh),
        "phase speed (%)": (row) => fixed(error("phaseSpeed")(row), 2),
        "group speed (%)": (row) => fixed(error("groupSpeed")(row), 2),
        shoaling: ({ shoaling }) => fixed(shoaling, 4),
        "Airy's shoaling": ({ airy }) => fixed(airy.shoaling, 4),
      },
    ),
    files: {
      models: rows.map(({ airy, ...row }) => ({
        ...row,
        ...{ airyPhaseSpeed: airy.phaseSpeed, airyGroupSpeed: airy.groupSpeed, airyShoaling: airy.shoaling },
      })),
    },
    plots: [
      plot("Phase speed", "phaseSpeed", 5),
      plot("Group speed", "groupSpeed", 20),
      {
        ...{ title: "Shoaling", x: { label: "kh" }, y: { label: "gradient γ", range: [-0.4, 0.3] } },
        series: [...curves(({ shoaling }) => shoaling), airy],
      },
    ],
  };
}

type Mode = Amplification & { kh: number; stabilityLimit: number };

const FREQUENCY =
  "Real and imaginary are the parts of the numerical over the exact frequency; a positive imaginary part damps. " +
  "The radius is that of the amplification matrix.";

const modeColumns = {
  real: ({ frequency }: Mode) => fixed(frequency.re, 6),
  imaginary: ({ frequency }: Mode) => fixed(frequency.im, 7),
  radius: ({ radius }: Mode) => fixed(radius, 6),
  "stable to": ({ stabilityLimit }: Mode) => (stabilityLimit > 0 ? fixed(stabilityLimit, 3) : "unstable"),
};

/** The file of the figures, and that of the matrices with a row for each entry. */
function filesOf(name: string, modes: Mode[]): Sheet["files"] {
  const split = modes.map(({ matrix, frequency, radius, stabilityLimit, ...keys }) => ({
    figures: { ...keys, real: frequency.re, imaginary: frequency.im, radius, stabilityLimit },
    entries: matrix.flatMap((row, i) =>
      row.map(({ re, im }, j) => ({ ...keys, row: i + 1, column: j + 1, real: re, imaginary: im })),
    ),
  }));
  return { [name]: split.map(({ figures }) => figures), [`${name}-matrices`]: split.flatMap(({ entries }) => entries) };
}

const flattened = <Row extends { modes: object[] }>(rows: Row[]) =>
  rows.flatMap(({ modes, ...row }) => modes.map((mode) => ({ ...row, ...(mode as Row["modes"][number]) })));

/** The two parts of the frequency, at each kh. */
function frequencyPlots<Row extends Mode>(
  modes: Row[],
  labelOf: (row: Row) => string,
  axis: LinePlot["x"],
  x: (row: Row) => number,
) {
  return [...new Set(modes.map(({ kh }) => kh))].flatMap((kh) => {
    const plot = (title: string, label: string, y: typeof x): LinePlot => ({
      ...{ title: `${title}, kh = ${rounded(kh)}`, x: axis, y: { label } },
      series: curvesOf(
        modes.filter((mode) => mode.kh === kh),
        labelOf,
        x,
        y,
      ),
    });
    return [
      plot("Speed", "real part", ({ frequency }) => frequency.re),
      plot("Damping", "imaginary part", ({ frequency }) => frequency.im),
    ];
  });
}

export function schemesSheet(options: SchemeOptions): Sheet {
  const modes = flattened(analyseSchemes(options));
  const dense = flattened(analyseSchemes({ ...options, z: upTo(1.5, 30) }));
  const labelOf = ({ scheme, froude }: (typeof modes)[number]) => (froude ? `${scheme}, Froude ${froude}` : scheme);
  return {
    title: "Schemes in one dimension",
    caption: `For Serre's equations, with z = k Δx. ${FREQUENCY} The limit is a Courant number, and holds for every z.`,
    table: tableOf(
      modes,
      { scheme: ({ scheme }) => scheme },
      {
        Froude: ({ froude }) => rounded(froude),
        kh: ({ kh }) => rounded(kh),
        z: ({ z }) => rounded(z),
        ...modeColumns,
      },
    ),
    files: filesOf("schemes", modes),
    plots: frequencyPlots(dense, labelOf, { label: "z" }, ({ z }) => z),
  };
}

export function integratorsSheet(options: IntegratorOptions): Sheet {
  const modes = flattened(analyseIntegrators(options));
  const dense = flattened(analyseIntegrators({ ...options, steps: upTo(1, 30).map((share) => 5 * 10 ** share) }));
  // Euler's errors would hide those of all the others.
  const drawn = dense.filter(({ integrator }) => integrator !== "euler");
  return {
    title: "Time integrators",
    caption: `With exact derivatives in space. Steps are those in which a long wave runs one wavelength. ${FREQUENCY} The limit is on k √(g h) Δt.`,
    table: tableOf(
      modes,
      { integrator: ({ integrator }) => integrator },
      {
        solves: ({ solves }) => `${solves}`,
        kh: ({ kh }) => rounded(kh),
        steps: ({ steps }) => rounded(steps),
        ...modeColumns,
      },
    ),
    files: filesOf("integrators", modes),
    plots: frequencyPlots(
      drawn,
      ({ integrator }) => integrator,
      { label: "steps", log: true },
      ({ steps }) => steps,
    ),
  };
}
