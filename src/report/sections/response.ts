// The response of a basin by frequency, and its resonant periods.
import { LINE_COLOURS } from "../../plot/colours.ts";
import { linePlot } from "../../plot/line-plot.ts";
import type { Content, Markup } from "../../plot/markup.ts";
import { formatNumber, rangeOf } from "../../plot/numbers.ts";
import type { Response, RunResult } from "../../results/result.ts";
import { FIGURE_WIDTH, figures, paragraph, section, table } from "../page.ts";

const MOST_PLOTS = 12;
/** With fewer frequencies, as under regular waves, a table takes the place of the plots. */
const FEWEST_FOR_PLOT = 5;

function responsePlot({ frequencies, amplifications, resonances }: Response, name: string, k: number): Markup {
  const [x, y] = [
    resonances[k].map(({ period }) => 1 / period),
    resonances[k].map(({ amplification }) => amplification),
  ];
  return linePlot({
    title: `Amplification at ${name}`,
    width: FIGURE_WIDTH[3],
    height: 200,
    x: { label: "frequency (Hz)" },
    y: { label: "amplification", range: [0, 1.08 * Math.max(1, rangeOf(amplifications[k])[1], ...y)] },
    series: [
      { x: frequencies, y: amplifications[k], colour: LINE_COLOURS[0] },
      { x, y, style: "markers", colour: LINE_COLOURS[1] },
    ],
  });
}

export function responseSection({ response, gauges: { names } }: RunResult): Content {
  if (!response) return undefined;
  const { reference, frequencies, incident, amplifications, resonances } = response;
  const shown = [...names.keys()].filter((k) => names[k] !== reference);
  const known = [...frequencies.keys()].filter((n) => !Number.isNaN(amplifications[0][n]));
  const over = reference === undefined ? "of the incident waves" : `at the gauge ${reference}`;
  const meaning = `The amplification is the amplitude at a gauge over that ${over}, at the same frequency.`;
  const row = (k: number, period: number, ratio: number) => [names[k], formatNumber(period, 4), formatNumber(ratio, 3)];
  if (known.length < FEWEST_FOR_PLOT) {
    const rows = shown.flatMap((k) => known.map((n) => row(k, 1 / frequencies[n], amplifications[k][n])));
    return section("Response by frequency", paragraph(meaning), table(["Gauge", "Period (s)", "Amplification"], rows));
  }
  const peaks = shown.flatMap((k) => resonances[k].map(({ period, amplification }) => row(k, period, amplification)));
  return section(
    "Response by frequency",
    paragraph(
      `${meaning} It is given where those waves have energy, in bands of ${formatNumber(frequencies[1] - frequencies[0], 2)} Hz. `,
      "A narrower peak appears too low. response.csv has the values.",
    ),
    peaks.length > 0
      ? table(["Gauge", "Resonant period (s)", "Amplification"], peaks)
      : paragraph("No gauge shows a resonance."),
    figures(
      linePlot({
        title: reference === undefined ? "Incident spectrum" : `Spectrum at ${reference}`,
        width: FIGURE_WIDTH[3],
        height: 200,
        x: { label: "frequency (Hz)" },
        y: { label: "density (m²/Hz)" },
        series: [{ x: frequencies, y: incident, colour: LINE_COLOURS[0] }],
      }),
      shown.slice(0, MOST_PLOTS).map((k) => responsePlot(response, names[k], k)),
    ),
  );
}
