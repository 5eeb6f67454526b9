// The figures by which the solver checks itself, each with its meaning.
import { type Content, type Markup, markup } from "../../plot/markup.ts";
import { formatNumber } from "../../plot/numbers.ts";
import type { RunResult } from "../../results/result.ts";
import { VOLUME_LIMITS } from "../../results/warnings.ts";
import { paragraph, section } from "../page.ts";

export function healthSection({ summary, thresholds }: RunResult): Markup {
  const { volume, minDepth, speedCaps, iterations, precision, nodeSteps } = summary;
  const cubic = (value: number) => `${formatNumber(value)} m³`;
  const row = (name: string, value: string, meaning: string): Content =>
    markup`<div><dt>${name}</dt><dd><p><b>${value}.</b> ${meaning}</p></dd></div>\n`;
  const rows = [
    row(
      "Volume error",
      formatNumber(volume.error, 2),
      `This is |final volume − initial volume − net inflow| over the larger volume, ${cubic(Math.max(volume.initial, volume.final))}. ` +
        `The net inflow, through boundaries and from sources, was ${cubic(volume.inflow)}. The scheme conserves volume, so only ` +
        `rounding should remain. In ${precision}, an error above ${formatNumber(VOLUME_LIMITS[precision])} gives a warning.`,
    ),
    row(
      "Least depth",
      `${formatNumber(minDepth, 2)} m`,
      "At any node and time step. It is 0 if any land is dry, and it must not be negative.",
    ),
    row(
      "Speed limiter",
      `Acted ${formatNumber(speedCaps)} times in ${formatNumber(nodeSteps)} updates of a node`,
      "It holds supercritical flow to the speed that Bernoulli's law allows. It normally acts in thin films at a moving shoreline.",
    ),
    iterations &&
      row(
        "Iterations",
        `${formatNumber(iterations.mean)} on average, and ${iterations.largest} at most`,
        "In one linear solve for the dispersive terms. A solve that does not converge stops the run.",
      ),
    row(
      "Wet threshold",
      `${formatNumber(thresholds.floodDepth)} m`,
      "A place counts as wet from this depth, in the gauges, the maps and the run-up. It does not act on the flow.",
    ),
  ];
  return section(
    "Numerical checks",
    paragraph(
      "These figures show whether the computation was sound. They do not show that the mesh is fine enough: ",
      "for that, repeat the run on a finer mesh.",
    ),
    markup`<dl class="case">${rows}</dl>\n`,
  );
}
