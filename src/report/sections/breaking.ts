// Where waves broke, and for how much of the run.
import { LINE_COLOURS } from "../../plot/colours.ts";
import { linePlot } from "../../plot/line-plot.ts";
import type { Content, Markup } from "../../plot/markup.ts";
import { sampleRaster } from "../../plot/raster.ts";
import { positionAxis } from "../../plot/region.ts";
import { scaleOfMaxima } from "../../plot/scales.ts";
import { describeBreaking } from "../../results/breaking.ts";
import { FIGURE_WIDTH, figures, paragraph, section } from "../page.ts";
import { centreLine } from "./profiles.ts";
import { type Scene, waterMap } from "./scene.ts";

const TITLE = "Time spent breaking";
const LABEL = "share of the run (%)";

export function breakingSection(scene: Scene): Content {
  const { summary, breakingTime } = scene.result;
  if (!summary.breaking || !breakingTime) return undefined;
  const shares = breakingTime.map((seconds) => (100 * seconds) / summary.time);
  return section(
    "Breaking",
    paragraph(`${describeBreaking(summary.breaking)} The closure is ${summary.breaking.closure}.`),
    summary.breaking.broke && figures([(scene.isFlume ? profile : map)(scene, shares)]),
  );
}

function map({ ground, coast, isLand, result }: Scene, shares: Float64Array): Markup {
  const shown = shares.map((share, vertex) => (share === 0 && isLand[vertex] ? Number.NaN : share));
  const values = sampleRaster(ground.view.raster, shown);
  return waterMap(ground, TITLE, values, scaleOfMaxima(LABEL, values), { coast, places: result.prepared.gauges });
}

function profile(scene: Scene, shares: Float64Array): Markup {
  const { axis, name, positions, along } = centreLine(scene);
  return linePlot({
    title: `${TITLE} along ${name}`,
    width: FIGURE_WIDTH[2],
    height: 220,
    x: positionAxis(scene.domain, axis),
    y: { label: LABEL },
    series: [{ x: positions, y: along(shares), colour: LINE_COLOURS[0] }],
  });
}
