import { linePlot } from "../../plot/line-plot.ts";
import type { Content } from "../../plot/markup.ts";
import { formatNumber, rangeOf } from "../../plot/numbers.ts";
import type { RunResult } from "../../results/result.ts";
import { figures, paragraph, section, table } from "../page.ts";

const MOST_PLOTTED = 6;

export function bodySection({ bodies }: RunResult): Content {
  if (!bodies) return undefined;
  const rows = Object.entries(bodies).map(([name, body]) => [
    name,
    ...[body.heave, body.forceX, body.forceY, body.forceZ].map((values) =>
      rangeOf(values)
        .map((value) => formatNumber(value))
        .join(" to "),
    ),
  ]);
  const plots = Object.entries(bodies)
    .slice(0, MOST_PLOTTED)
    .map(([name, { time, heave, forceX, forceY, forceZ }]) => {
      const x = { label: "time (s)" };
      const forces = Object.entries({ x: forceX, y: forceY, z: forceZ }).map(([label, y]) => ({ label, x: time, y }));
      return [
        heave.some((z) => z !== heave[0]) &&
          linePlot({ title: `Heave of ${name}`, x, y: { label: "heave (m)" }, series: [{ x: time, y: heave }] }),
        linePlot({ title: `Force on ${name}`, x, y: { label: "force (N)" }, series: forces }),
      ];
    });
  return section(
    "Bodies",
    paragraph("The forces are those of the water, less the buoyancy at rest. The records are in bodies.csv."),
    table(["Body", "Heave (m)", "Force along x (N)", "Force along y (N)", "Upward force (N)"], rows),
    figures(plots),
  );
}
