// What is drawn over a map's picture: the coast, contours, boxes and places, with names that keep clear of each other.
import type { Extent } from "../io/grid.ts";
import type { Point } from "../mesh/mesh.ts";
import { type Box, CHARACTER, INK, round } from "./axes.ts";
import { type Content, type Markup, markup } from "./markup.ts";

export interface Place {
  name: string;
  at: Point;
}

/** In the case's coordinates. */
export interface Marks {
  coast?: Point[][];
  /** Thin walls, drawn bold. */
  walls?: Point[][];
  contours?: { label: string; lines: Point[][] }[];
  /** Parts of the map to outline. */
  insets?: { name: string; extent: Extent }[];
  places?: Place[];
}

type Size = Pick<Box, "width" | "height">;

const TEXT_HEIGHT = 12;
/** A contour shorter than this many pixels is too small to label. */
const SHORTEST_LABELLED = 60;

export function drawMarks(marks: Marks, size: Size, pixelOf: (at: Point) => Point): Content {
  const { coast = [], walls = [], contours = [], insets = [], places = [] } = marks;
  const dots = places.map(({ name, at }) => ({ name, at: pixelOf(at) })).filter(({ at }) => isWithin(size, at, 1));
  const write = createLabeller(
    size,
    dots.map(({ at: [x, y] }) => ({ left: x - 3, top: y - 3, width: 6, height: 6 })),
  );
  const visible = (lines: Point[][]) => lines.flatMap((line) => visibleRuns(line.map(pixelOf), size));

  const named = dots.map(({ name, at: [x, y] }) => {
    const beside = 5 + (CHARACTER * name.length) / 2;
    const label = write(name, [
      [x + beside, y],
      [x - beside, y],
      [x, y - 11],
      [x, y + 11],
    ]);
    return markup`<circle cx="${round(x)}" cy="${round(y)}" r="2.8" fill="#fff" stroke="${INK}" stroke-width="1.2"><title>${name}</title></circle>${label}`;
  });
  const boxes = insets.map(({ name, extent: { x, y } }) => {
    const [[left, top], [right, bottom]] = [pixelOf([x[0], y[1]]), pixelOf([x[1], y[0]])];
    const label = write(name, [
      [(left + right) / 2, top - 8],
      [(left + right) / 2, bottom + 8],
    ]);
    return markup`<path d="M${round(left)} ${round(top)}H${round(right)}V${round(bottom)}H${round(left)}z" fill="none" stroke="${INK}" stroke-width="1.2"/>${label}`;
  });
  const levels = contours.map(({ label, lines }) => {
    const runs = visible(lines);
    const lengths = runs.map(lengthOf);
    const longest = runs[lengths.indexOf(lengths.reduce((a, b) => Math.max(a, b), 0))] ?? [];
    const spots = [0.5, 0.35, 0.65, 0.2, 0.8].map((share) => longest[Math.floor(share * longest.length)]);
    return { line: drawLines(runs, 0.6), label: lengthOf(longest) >= SHORTEST_LABELLED && write(label, spots) };
  });
  return [
    levels.map(({ line }) => line),
    drawLines(visible(coast), 0.8),
    drawLines(visible(walls), 2),
    levels.map(({ label }) => label),
    boxes,
    named,
  ];
}

const lengthOf = (run: Point[]) =>
  run.slice(1).reduce((sum, [x, y], k) => sum + Math.hypot(x - run[k][0], y - run[k][1]), 0);

const isWithin = ({ width, height }: Size, [x, y]: Point, margin = 0) =>
  x >= -margin && x <= width + margin && y >= -margin && y <= height + margin;

/** The parts of a line that are in view, without the points that are too close to the last to show. */
function visibleRuns(line: Point[], size: Size): Point[][] {
  const runs: Point[][] = [];
  let run: Point[] | undefined;
  for (let k = 1; k < line.length; k++) {
    const { 0: x0, 1: y0 } = line[k - 1];
    const { 0: x, 1: y } = line[k];
    if (Math.max(x0, x) < 0 || Math.min(x0, x) > size.width || Math.max(y0, y) < 0 || Math.min(y0, y) > size.height) {
      run = undefined;
      continue;
    }
    if (!run) {
      run = [line[k - 1]];
      runs.push(run);
    }
    const last = run[run.length - 1];
    if (k === line.length - 1 || (x - last[0]) ** 2 + (y - last[1]) ** 2 >= 1) run.push(line[k]);
  }
  return runs;
}

function drawLines(runs: Point[][], width: number): Content {
  const path = runs.map((run) => `M${run.map((at) => `${round(at[0])} ${round(at[1])}`).join(" ")}`);
  return (
    runs.length > 0 &&
    markup`<path d="${path}" fill="none" stroke="${INK}" stroke-width="${width}" stroke-linejoin="round"/>`
  );
}

/** Each text goes at the first of its centres where it is in view and clear of the others, or else is left out. */
function createLabeller(size: Size, taken: Box[]): (text: string, centres: Point[]) => Markup | undefined {
  const areApart = (a: Box, b: Box) =>
    a.left >= b.left + b.width || b.left >= a.left + a.width || a.top >= b.top + b.height || b.top >= a.top + a.height;
  const fits = (box: Box) =>
    isWithin(size, [box.left, box.top]) &&
    isWithin(size, [box.left + box.width, box.top + box.height]) &&
    taken.every((other) => areApart(box, other));
  return (text, centres) => {
    const width = CHARACTER * text.length;
    const boxes = centres.map(([x, y]) => ({
      left: x - width / 2,
      top: y - TEXT_HEIGHT / 2,
      width,
      height: TEXT_HEIGHT,
    }));
    const box = text === "" ? undefined : boxes.find(fits);
    if (!box) return undefined;
    taken.push(box);
    return markup`<text x="${round(box.left + width / 2)}" y="${round(box.top + 10)}" text-anchor="middle" font-size="11" stroke="#fff" stroke-opacity="0.9" stroke-width="3" stroke-linejoin="round" paint-order="stroke">${text}</text>`;
  };
}
