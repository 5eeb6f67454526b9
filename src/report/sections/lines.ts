import { linePlot } from "../../plot/line-plot.ts";
import type { Content } from "../../plot/markup.ts";
import { formatNumber, timeUnit } from "../../plot/numbers.ts";
import type { RunResult } from "../../results/result.ts";
import { FIGURE_WIDTH, figures, paragraph, section, table } from "../page.ts";

/** Beyond this many, the records are left to lines.csv. */
const MOST_PLOTTED = 12;

export function lineSection({ summary, lines }: RunResult): Content {
  if (!summary.lines || !lines) return undefined;
  const rows = Object.entries(summary.lines).map(([name, { volume, leastDischarge, greatestDischarge }]) => [
    name,
    ...[volume, leastDischarge, greatestDischarge].map((value) => formatNumber(value)),
  ]);
  const [unit, seconds] = timeUnit(summary.time);
  const plots = Object.entries(lines)
    .slice(0, MOST_PLOTTED)
    .flatMap(([name, { time, discharge, volume }]) =>
      Object.entries({ "discharge (m³/s)": discharge, "volume (m³)": volume }).map(([label, y]) =>
        linePlot({
          title: name,
          width: FIGURE_WIDTH[2],
          height: 220,
          x: { label: `time (${unit})` },
          y: { label },
          series: [{ x: time.map((each) => each / seconds), y }],
        }),
      ),
    );
  return section(
    "Lines",
    paragraph(
      "Water that crosses a line to its right, or flows into an area, is positive. The records are in lines.csv.",
    ),
    table(["Line", "Volume (m³)", "Least discharge (m³/s)", "Greatest discharge (m³/s)"], rows),
    figures(plots),
  );
}
