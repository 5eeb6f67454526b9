import { INK } from "../../plot/axes.ts";
import { LINE_COLOURS } from "../../plot/colours.ts";
import { linePlot } from "../../plot/line-plot.ts";
import type { Content } from "../../plot/markup.ts";
import { drawable, formatLength, formatNumber, formatPosition, padded, rangeOf } from "../../plot/numbers.ts";
import { positionAxis } from "../../plot/region.ts";
import { alongCoast, counts, type MatchedMark } from "../../results/survey.ts";
import { FIGURE_WIDTH, figures, keyFigures, paragraph, section, table } from "../page.ts";
import type { Scene } from "./scene.ts";

const MOST_ROWS = 20;
const HEIGHT = 340;

const RULES = {
  wet: "the nearest node that got wet",
  shore: "the nearest node that got wet, and that either started dry or has a neighbour that stayed dry",
};

function plots(marks: MatchedMark[], { domain }: Scene): Content {
  const { axis, places, surveyed, computed } = alongCoast(marks, domain);
  const range = padded(drawable(rangeOf([0], surveyed, computed)), 0.04);
  const size = { width: FIGURE_WIDTH[2], height: HEIGHT };
  return [
    linePlot({
      ...size,
      title: "Marks along the coast",
      x: { ...positionAxis(domain, axis), range: padded(drawable(rangeOf(places)), 0.04) },
      y: { label: "above sea level (m)", range },
      series: [
        { label: "surveyed", x: places, y: surveyed, style: "markers", colour: LINE_COLOURS[1] },
        { label: "computed", x: places, y: computed, style: "markers", colour: LINE_COLOURS[0] },
      ],
    }),
    linePlot({
      ...size,
      title: "Computed against surveyed",
      x: { label: "surveyed (m)", range },
      y: { label: "computed (m)", range },
      series: [
        { label: "equal", x: range, y: range, style: "dashed", colour: INK },
        { x: surveyed, y: computed, style: "markers", colour: LINE_COLOURS[0] },
      ],
    }),
  ];
}

export function surveySection(scene: Scene): Content {
  const { survey: marks, summary, prepared } = scene.result;
  const spec = prepared.case.spec.output.survey;
  if (!marks || !summary.survey || !spec) return undefined;
  const { K, kappa, marks: counted } = summary.survey;
  const distances = Float64Array.from(marks, ({ distance }) => distance).sort();
  const misfitOf = (mark: MatchedMark): number => (counts(mark) ? Math.abs(Math.log(mark.height / mark.computed)) : -1);
  const listed =
    marks.length > MOST_ROWS ? marks.toSorted((a, b) => misfitOf(b) - misfitOf(a)).slice(0, MOST_ROWS) : marks;
  const rows = listed.map((mark) => [
    mark.name,
    formatPosition(mark.at, scene.domain.sphere),
    ...[mark.height, mark.computed, counts(mark) ? mark.height / mark.computed : Number.NaN, mark.distance].map(
      (value) => formatNumber(value),
    ),
  ]);
  return section(
    "Survey",
    paragraph(`Each mark takes the highest level at ${RULES[spec.nearest]}. A K above 1 says that the run is too low.`),
    keyFigures([
      ["Aida's K", formatNumber(K ?? Number.NaN), "surveyed over computed"],
      ["Aida's κ", formatNumber(kappa ?? Number.NaN), "the spread of that ratio"],
      ["Marks that count", formatNumber(counted), `of ${formatNumber(marks.length)}`],
      [
        "Median distance to a node",
        formatLength(distances[marks.length >> 1], 2),
        `at most ${formatLength(distances[marks.length - 1], 2)}`,
      ],
    ]),
    figures(plots(marks, scene)),
    listed.length < marks.length && paragraph(`These ${listed.length} marks differ most. All are in survey.csv.`),
    table(["Mark", "Place", "Surveyed (m)", "Computed (m)", "Ratio", "Distance (m)"], rows),
  );
}
