// The runs of a study drawn over one another: along sections, at gauges and on transects.
import type { RunResult } from "../case/result.ts";
import type { Comparison, Row } from "../study/compare.ts";
import { pairRunup, quantities, type Reference, referenceWater } from "../study/errors.ts";
import { type FieldQuantity, finalWater, groundAt, quantityOf, type WaterAt } from "../study/fields.ts";
import { pairGauges } from "../study/traces.ts";
import { INK } from "./axes.ts";
import { GROUND, LINE_COLOURS } from "./colours.ts";
import { linePlot, type Series } from "./line-plot.ts";
import type { Content } from "./markup.ts";
import { drawable, formatDuration, formatNumber, padded, rangeOf } from "./numbers.ts";
import { FIGURE_WIDTH, figures, paragraph, section, table } from "./page.ts";
import { extentOf } from "./raster.ts";

const SECTION_POINTS = 1000;
/** A domain this many times longer than it is wide is cut only lengthwise. */
const SLENDER = 8;
/** Water under this share of the greatest depth is left out, or the level would seem to climb the beach. */
const FILM = 1e-3;

/** The colours come round again as dashes. */
const styleOf = (k: number): Partial<Series> => ({
  colour: LINE_COLOURS[k % (LINE_COLOURS.length - 1)],
  style: k < LINE_COLOURS.length - 1 ? "line" : "dashed",
});

const referenceName = (reference: Reference) =>
  typeof reference === "string" ? { exact: "exact", records: "measured" }[reference] : "reference";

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

function sections(rows: Row[], reference: Reference, quantity: FieldQuantity): Content {
  const finest = rows.reduce((best, row) => (row.size < best.size ? row : best)).result;
  const curves = rows.map(({ label, result }, k) => ({
    look: { label, ...styleOf(k) },
    along: profiler(result, finalWater(result), quantity),
  }));
  if (reference !== "records") {
    const along = profiler(
      typeof reference === "string" ? finest : reference,
      referenceWater(finest, reference),
      quantity,
    );
    curves.push({ look: { label: referenceName(reference), colour: INK, style: "dashed" }, along });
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
    return linePlot({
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

function gauges(rows: Row[], reference: Reference): Content {
  const traces = rows.map(({ result }) => pairGauges(result, reference));
  const plots = traces[0].map(({ name, times, expected }) => {
    const runs = rows.flatMap(({ label }, k) =>
      traces[k]
        .filter((trace) => trace.name === name)
        .map((trace) => ({ label, ...styleOf(k), x: trace.times, y: trace.computed })),
    );
    return linePlot({
      title: name,
      x: { label: "time (s)" },
      y: { label: "level (m)" },
      series: [...runs, { label: referenceName(reference), x: times, y: expected, colour: INK, style: "dashed" }],
      width: FIGURE_WIDTH[2],
    });
  });
  return plots.length > 0 && section("Gauges", figures(plots));
}

function runup(rows: Row[], reference: Reference): Content {
  const pairs = rows.map(({ result }) => pairRunup(result, reference));
  if (reference === "exact" || pairs[0].length === 0) return undefined;
  const lines = rows.map(({ label }, k) => [label, ...pairs[k].map(({ computed }) => formatNumber(computed))]);
  lines.push([referenceName(reference), ...pairs[0].map(({ expected }) => formatNumber(expected))]);
  return section("Run-up", table(["", ...pairs[0].map(({ name }) => `${name} (m)`)], lines));
}

export function solutionsSection({ rows, reference, quantity }: Comparison): Content {
  const drawn = rows.filter(({ errors }) => errors);
  if (drawn.length === 0) return undefined;
  const field = quantity === "gauges" || quantity === "runup" ? "eta" : quantity;
  return [sections(drawn, reference, field), gauges(drawn, reference), runup(drawn, reference)];
}
