import { linePlot } from "../../plot/line-plot.ts";
import type { Content } from "../../plot/markup.ts";
import { formatDuration, formatNumber } from "../../plot/numbers.ts";
import type { RunResult } from "../../results/result.ts";
import { figures, paragraph, section } from "../page.ts";

export function landslideSection({ prepared: { landslide } }: RunResult): Content {
  if (!landslide) return undefined;
  const { track, summary } = landslide;
  const size = `The slide holds ${formatNumber(summary.volume)} m³. `;
  if (summary.peakSpeed === 0) return section("Landslide", paragraph(size, "It did not move."));
  const plot = (title: string, label: string, column: "speed" | "froude") =>
    linePlot({
      title,
      x: { label: "time (s)" },
      y: { label },
      series: [{ x: track.map(({ time }) => time), y: track.map((sample) => sample[column]) }],
    });
  return section(
    "Landslide",
    paragraph(
      size,
      `It is fastest after ${formatDuration(summary.peakTime)}, at ${formatNumber(summary.peakSpeed)} m/s. `,
      "Its path is in landslide.csv.",
    ),
    figures([
      plot("Speed along the bed", "speed (m/s)", "speed"),
      summary.peakFroude > 0 && plot("Speed over that of long waves", "Froude number", "froude"),
    ]),
  );
}
