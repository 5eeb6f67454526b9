// The runs of a study drawn over one another: along sections, at gauges and on transects.
import { INK } from "../plot/axes.ts";
import { GROUND } from "../plot/colours.ts";
import type { Series } from "../plot/line-plot.ts";
import type { Content } from "../plot/markup.ts";
import { drawable, formatDuration, formatNumber, padded, rangeOf } from "../plot/numbers.ts";
import { extentOf } from "../plot/raster.ts";
import { readingLabel } from "../results/readings.ts";
import type { RunResult } from "../results/result.ts";
import { type Comparison, pairOf, type Row } from "../study/compare.ts";
import { pairRunup, quantities, referenceWater } from "../study/errors.ts";
import { type FieldQuantity, finalWater, groundAt, quantityOf, type WaterAt } from "../study/fields.ts";
import { pairGauges } from "../study/traces.ts";
import type { Album, Look } from "./comparison-figures.ts";
import { FIGURE_WIDTH, figures, paragraph, section, table } from "./page.ts";

const SECTION_POINTS = 1000;
/** A domain this many times longer than it is wide is cut only lengthwise. */
const SLENDER = 8;
/** Water under this share of the greatest depth is left out, or the level would seem to climb the beach. */
const FILM = 1e-3;

type Reference = Comparison["reference"];

const referenceName = (reference: Reference) =>
  typeof reference === "string"
    ? { exact: "exact solution", records: "measured", flume: "flume" }[reference]
    : "reference run";

/** The finest run for each reference that is drawn. There are several only where the runs have several flumes. */
function witnesses(rows: Row[]): Row[] {
  const fineFirst = rows.toSorted((a, b) => a.size - b.size);
  return fineFirst.filter((row) => fineFirst.find(({ flume }) => flume === row.flume) === row);
}

/** The legend names the first only. */
const referenceLook = (reference: Reference, k: number): Look => ({
  label: k === 0 ? referenceName(reference) : "",
  colour: INK,
  dashes: "5 3",
});

function profiler(result: RunResult, water: WaterAt, quantity: FieldQuantity) {
  const ground = groundAt(result);
  const film = result.prepared.problem.floodDepth ?? FILM * rangeOf(result.fields.depth)[1];
  return (places: [x: number, y: number][]) => {
    const bed = places.map((place) => ground(...place));
    const values = places.map((place, k) => {
      const state = water(...place);
      const isShown = quantity === "eta" ? state.eta > bed[k] + film : !Number.isNaN(bed[k]);
      return isShown ? quantityOf(quantity, state, bed[k]) : Number.NaN;
    });
    return { bed, values };
  };
}

function sections(rows: Row[], reference: Reference, quantity: FieldQuantity, { lookOf, draw }: Album): Content {
  const finest = witnesses(rows)[0].result;
  const curves = rows.map((row) => ({
    look: lookOf(row),
    along: profiler(row.result, finalWater(row.result), quantity),
  }));
  for (const [k, row] of reference === "records" ? [] : witnesses(rows).entries()) {
    const water = referenceWater(...pairOf(row, reference));
    const along = profiler(typeof reference === "string" ? row.result : reference, water, quantity);
    curves.push({ look: referenceLook(reference, k), along });
  }
  const extent = extentOf({ ...finest.prepared.problem.mesh, ...finest.fields });
  const { name, unit } = quantities[quantity];
  const cuts = [
    ["x", "y"],
    ["y", "x"],
  ] as const;
  const plots = cuts.map(([axis, across]) => {
    const [[from, to], [near, far]] = [extent[axis], extent[across]];
    if (far - near > SLENDER * (to - from)) return undefined;
    const middle = (near + far) / 2;
    const x = Array.from({ length: SECTION_POINTS }, (_, k) => from + ((to - from) * (k + 0.5)) / SECTION_POINTS);
    const places = x.map((at): [number, number] => (axis === "x" ? [at, middle] : [middle, at]));
    const profiles = curves.map(({ along }) => along(places));
    const series = curves.map(({ look }, k): Series => ({ ...look, x, y: profiles[k].values }));
    const range = padded(drawable(rangeOf(...series.map(({ y }) => y))), 0.1);
    const bed = profiles[profiles.length - 1].bed.map((level) => Math.min(range[1], Math.max(range[0], level)));
    if (quantity === "eta") series.unshift({ x, y: bed, style: "ground", colour: GROUND });
    return draw(`section-${axis}`, {
      title: `Along ${across} = ${formatNumber(middle, 9)} m`,
      x: { label: `${axis} (m)`, range: [from, to] },
      y: { label: `${name} (${unit})`, range },
      series,
      width: FIGURE_WIDTH[1],
      height: 320,
    });
  });
  return section("Sections", paragraph(`At the end, t = ${formatDuration(finest.summary.time, 4)}.`), figures(plots));
}

function gauges(rows: Row[], reference: Reference, { lookOf, draw }: Album): Content {
  const traces = rows.map((row) => pairGauges(...pairOf(row, reference)));
  const plots = traces[0].map(({ name, gauge }) => {
    const { what, unit } = readingLabel(gauge);
    const known = witnesses(rows).flatMap((row, k) =>
      traces[rows.indexOf(row)]
        .filter((trace) => trace.name === name)
        .map((trace) => ({ ...referenceLook(reference, k), x: trace.times, y: trace.expected })),
    );
    const runs = rows.flatMap((row, k) =>
      traces[k]
        .filter((trace) => trace.name === name)
        .map((trace) => ({ ...lookOf(row), x: trace.times, y: trace.computed })),
    );
    return draw(`gauge-${name}`, {
      title: name,
      x: { label: "time (s)" },
      y: { label: `${what} (${unit})` },
      series: [...runs, ...known],
      width: FIGURE_WIDTH[2],
    });
  });
  return plots.length > 0 && section("Gauges", figures(plots));
}

function runup(rows: Row[], reference: Reference, { lookOf }: Album): Content {
  if (reference === "exact" || reference === "flume") return undefined;
  const pairs = rows.map(({ result }) => pairRunup(result, reference));
  if (pairs[0].length === 0) return undefined;
  const lines = rows.map((row, k) => [lookOf(row).label, ...pairs[k].map(({ computed }) => formatNumber(computed))]);
  lines.push([referenceName(reference), ...pairs[0].map(({ expected }) => formatNumber(expected))]);
  return section("Run-up", table(["", ...pairs[0].map(({ name }) => `${name} (m)`)], lines));
}

export function solutionsSection({ rows, reference, quantity }: Comparison, album: Album): Content {
  const drawn = rows.filter(({ errors }) => errors);
  if (drawn.length === 0) return undefined;
  const field = quantity === "gauges" || quantity === "runup" ? "eta" : quantity;
  return [sections(drawn, reference, field, album), gauges(drawn, reference, album), runup(drawn, reference, album)];
}
