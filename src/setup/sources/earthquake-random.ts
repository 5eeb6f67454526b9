// Random slip on the case's subfaults (docs/how-to/earthquakes.md#random-slip).
import { faultAt, rounded, type Setup } from "../../case/case.ts";
import type { RandomSlipSpec } from "../../case/schema/earthquake.ts";
import { seededRandom } from "../../forcing/spectra.ts";
import { bottomTaper, lognormalFactors, type Sides, sidesOfFault } from "../../physics/random-slip.ts";
import {
  cutSubfault,
  momentOf,
  type Reference,
  type Subfault,
  seismicMoment,
  totalSlip,
} from "../../physics/subfault.ts";
import { sphereOf } from "../inputs/frame.ts";

const PATH = ["earthquake", "random"];
/** The default correlation lengths, as a share of the fault's length and width. */
const CORRELATED_SHARE = 0.4;
const PIECES_A_CORRELATION = 6;
/** The work grows as the cube of the count: this many take some tens of seconds. */
const MOST_PIECES = 5000;
/** Great earthquakes have a stress drop of 1 to 10 MPa. */
const HIGH_STRESS_DROP = 50e6;

/** What was drawn, in metres. */
export interface RandomSlip {
  seed: number;
  correlation: Sides;
  /** By area. */
  meanSlip: number;
  peakSlip: number;
}

const sumOver = (subfaults: Subfault[], value: (subfault: Subfault) => number): number =>
  subfaults.reduce((sum, subfault) => sum + value(subfault), 0);

const areaOf = ({ length, width }: Subfault): number => length * width;

function cut(setup: Setup, whole: Subfault[], correlation: Sides, size?: number): Subfault[] {
  const countsOf = (subfault: Subfault) =>
    (["length", "width"] as const).map((side) =>
      Math.ceil((subfault[side] / (size ?? correlation[side] / PIECES_A_CORRELATION)) * (1 - 1e-9)),
    ) as [number, number];
  const count = sumOver(whole, (subfault) => countsOf(subfault).reduce((along, down) => along * down));
  if (count > MOST_PIECES) {
    const remedy = whole.length > MOST_PIECES ? "Give fewer subfaults." : 'Give a larger "size".';
    throw faultAt(
      setup,
      PATH,
      `This makes ${count} subfaults, and random slip takes at most ${MOST_PIECES}. ${remedy}`,
    );
  }
  return whole.flatMap((subfault) => cutSubfault(subfault, "centroid", countsOf(subfault), sphereOf(setup.spec)));
}

/** Cuts the subfaults into pieces, placed by their centroids. The slip that they had shapes the mean. */
export function withRandomSlip(setup: Setup, spec: RandomSlipSpec, given: Subfault[], reference: Reference) {
  const sphere = sphereOf(setup.spec);
  if (given.some(({ dip }) => dip === 0)) {
    throw faultAt(setup, PATH, "Distance down the dip is found from depth, and a subfault lies flat. Give it a dip.");
  }
  const whole = given.flatMap((subfault) => cutSubfault(subfault, reference, [1, 1], sphere));
  const sides = sidesOfFault(whole);
  const correlation = spec.correlation ?? {
    length: CORRELATED_SHARE * sides.length,
    width: CORRELATED_SHARE * sides.width,
  };
  const pieces = cut(setup, whole, correlation, spec.size);

  const factors = lognormalFactors(pieces, correlation, spec.variation, sphere)(seededRandom(spec.seed));
  const taper = spec.taper === "bottom" ? bottomTaper(pieces) : undefined;
  const scaled = (subfault: Subfault, by: number): Subfault => ({
    ...subfault,
    slip: subfault.slip.map((part) => part * by),
  });
  const drawn = pieces.map((piece, k) => scaled(piece, factors[k] * (taper?.[k] ?? 1)));
  const moment = seismicMoment(spec.magnitude);
  const toMoment = moment / sumOver(drawn, momentOf);
  const subfaults = drawn.map((piece) => scaled(piece, toMoment));

  const area = sumOver(subfaults, areaOf);
  const meanSlip = sumOver(subfaults, (each) => areaOf(each) * totalSlip(each)) / area;
  const peakSlip = Math.max(...subfaults.map(totalSlip));
  const kilometres = (metres: number) => `${rounded(metres / 1000, 3)} km`;
  setup.notes.push(
    `The slip is random, from the seed ${spec.seed}: ${rounded(meanSlip, 3)} m in the mean and ${rounded(peakSlip, 3)} m at most, ` +
      `correlated over ${kilometres(correlation.length)} along the strike and ${kilometres(correlation.width)} down the dip.`,
  );
  // Of a round crack with the same area and moment.
  const stressDrop = ((7 / 16) * moment) / (area / Math.PI) ** 1.5;
  if (stressDrop > HIGH_STRESS_DROP) {
    setup.warnings.push(
      `${setup.place([...PATH, "magnitude"])}: A fault of ${rounded(area / 1e6, 3)} km² needs a mean slip of ${rounded(meanSlip, 3)} m ` +
        `for this magnitude. That is a stress drop of ${rounded(stressDrop / 1e6, 2)} MPa, where 1 to 10 is usual. Check the fault's size.`,
    );
  }
  const random: RandomSlip = { seed: spec.seed, correlation, meanSlip, peakSlip };
  return { subfaults, reference: "centroid" as Reference, random };
}

/** The content of slip.csv, which `earthquake.subfaults` reads as it is. */
export function slipText(subfaults: Subfault[], isOnSphere: boolean): string {
  const place = isOnSphere ? "x,y" : "x (m),y (m)";
  // Windows of time follow each other, so each is a row of its own.
  const rows = subfaults.flatMap(({ x, y, depth, length, width, strike, dip, rake, slip, time, rise, rigidity }) =>
    slip.map(
      (part, k) => `${[x, y, depth, length, width, strike, dip, rake, part, time + k * rise, rise, rigidity]}\n`,
    ),
  );
  return `${place},depth (m),length (m),width (m),strike,dip,rake,slip (m),time (s),rise (s),rigidity (Pa)\n${rows.join("")}`;
}
