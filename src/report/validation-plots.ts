// The plots of one case, in which the schemes stand together against what they should match.
import { INK } from "../plot/axes.ts";
import { LINE_COLOURS } from "../plot/colours.ts";
import { linePlot, type Series } from "../plot/line-plot.ts";
import type { Markup } from "../plot/markup.ts";
import type { Curve, Plot } from "../validation/check.ts";
import type { Outcome } from "../validation/validate.ts";
import { FIGURE_WIDTH } from "./page.ts";

/** With fewer points than this, each is marked. */
const FEW = 60;
const GREY = "#8a97a2";

function referenceSeries({ kind, label, x, y, isScattered }: Curve): Series {
  if (kind === "exact") return { label: label ?? kind, x, y, style: "dashed", colour: INK };
  const style = isScattered || x.length < FEW ? "markers" : "line";
  return { label: label ?? kind, x, y, style, colour: kind === "measured" && style === "markers" ? INK : GREY };
}

function drawPlot(versions: { scheme: string; plot: Plot }[]): Markup {
  const [{ plot: first }] = versions;
  const computed = versions
    .flatMap(({ scheme, plot }) =>
      plot.curves.filter(({ kind }) => kind === "computed").map((curve) => ({ scheme, ...curve })),
    )
    .map(
      ({ scheme, label, x, y }, k): Series => ({
        label: label ? `${label}, ${scheme}` : scheme,
        ...{ x, y, style: x.length < FEW ? "line-markers" : "line", colour: LINE_COLOURS[k % LINE_COLOURS.length] },
      }),
    );
  const references = first.curves.filter(({ kind }) => kind !== "computed").map(referenceSeries);
  return linePlot({
    title: first.title,
    width: FIGURE_WIDTH[2],
    height: 230,
    x: { label: first.x, log: first.log },
    y: { label: first.y, log: first.log },
    // A record is noisy, and would hide what lay under it. Dashes and dots hide little.
    series: [
      ...references.filter(({ style }) => style === "line"),
      ...computed,
      ...references.filter(({ style }) => style !== "line"),
    ],
  });
}

export function drawPlots(outcomes: Outcome[]): Markup[] {
  const versions = outcomes.flatMap(({ scheme, plots }) => plots.map((plot) => ({ scheme, plot })));
  const titles = new Set(versions.map(({ plot }) => plot.title));
  return [...titles].map((title) => drawPlot(versions.filter(({ plot }) => plot.title === title)));
}
