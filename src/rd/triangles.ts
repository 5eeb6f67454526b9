import { type Kernel, kernel } from "../kernel/program.ts";
import { areaOf, cornersOf, type Elements, inwardNormals } from "../operators/elements.ts";
import { dot, scale, sumOf } from "../operators/vector.ts";
import { TINY } from "../physics/flux.ts";
import { sheetShare } from "../physics/sheet.ts";
import { depthOf, dischargeOf } from "../physics/water.ts";
import type { Flow } from "../step/flow.ts";
import type { Sources } from "../step/sources.ts";
import { OPEN_WATER, type Storage } from "../step/term.ts";
import { type Mean, smoothness, toWaves } from "./distributions.ts";
import { bedGains, frontLosses } from "./front.ts";
import type { ResidualDistributionOptions } from "./options.ts";
import {
  type Amount,
  type Corner,
  levelTerms,
  minus,
  plus,
  type Triangle,
  times,
  total,
  unknownsOf,
} from "./residual.ts";
import { type Distribution, distributions } from "./shares.ts";
import { cornerAt, type Workspace } from "./workspace.ts";

/** A triangle whose least depth is under this share of its greatest counts as shoreline. */
const FRONT_RATIO = 0.2;

const UNMOVED = { ab: 0, bc: 0, ca: 0, abStretch: 0, bcStretch: 0, caStretch: 0, x: 0, y: 0 };

export function triangleAt({ shapes, flare, motion }: Elements, t: number, perDt: number): Triangle {
  const places = cornersOf(shapes[t]);
  const normals = inwardNormals(places);
  const middle = sumOf(places.map(({ y }) => y)) / 3;
  const moved = motion ? motion[t] : UNMOVED;
  return {
    area: areaOf(places),
    longestEdge: Math.sqrt(Math.max(...normals.map((normal) => dot(normal, normal)))),
    normals,
    flowNormals: normals.map(({ x, y }, k) => ({
      x,
      y: y * (1 + (flare ? flare[t].rate : 0) * (places[k].y - middle)),
    })),
    velocity: scale(perDt, moved),
    sweeps: [moved.ab, moved.bc, moved.ca].map((area) => area * perDt),
    stretches: [moved.abStretch, moved.bcStretch, moved.caStretch].map((area) => area * perDt),
  };
}

/** The mean over the time levels, of which the predictor has one and the corrector two. */
const meanOf = (values: number[]): number => sumOf(values) * (1 / values.length);
const meanAmount = ([first, second]: Amount[]): Amount => (second ? times(0.5, plus(first, second)) : first);

/** Of a triangle, besides its water. `upwinding` is the least of its corners'. */
interface Known {
  lastSmooth: number;
  frontWidth: number;
  storages: Storage[];
  upwinding: number;
}

const weighted = ({ capacity, inertia }: Storage, change: Amount): Amount => ({
  volume: capacity * change.volume,
  ...scale(inertia, change),
});

/** What each corner of a wet triangle loses, and how smooth the flow is there. `given` is finite if its water is. */
function wetLosses(
  triangle: Triangle,
  levels: Corner[][],
  distribute: Distribution,
  { lastSmooth, frontWidth, storages, upwinding }: Known,
  g: number,
  perDt: number,
) {
  const [before, after] = levels;
  const terms = levels.map((corners) => levelTerms(triangle, corners, g));
  const fluctuation = meanAmount(terms.map((each) => each.fluctuation));
  const dissipations = before.map((_, k) => meanAmount(terms.map((each) => each.dissipations[k])));
  // The time derivative, lumped at each corner. The predictor has none yet.
  const masses = before.map((corner, k) =>
    after
      ? times((triangle.area / 3) * perDt, weighted(storages[k], minus(unknownsOf(after[k]), unknownsOf(corner))))
      : { volume: 0, x: 0, y: 0 },
  );
  const residual = plus(total(masses), fluctuation);

  const all = after ? [...before, ...after] : before;
  const h = meanOf(all.map(depthOf));
  const discharge = {
    x: meanOf(all.map((each) => dischargeOf(each).x)),
    y: meanOf(all.map((each) => dischargeOf(each).y)),
  };
  const mean: Mean = { h, velocity: scale(1 / h, discharge), celerity: Math.sqrt(g * h) };
  const inWaves = (amount: Amount): Amount => toWaves(amount, mean);

  const beds = before.map(({ bed }) => bed);
  const relief = Math.max(...beds) - Math.min(...beds);
  const smooth = after
    ? smoothness(inWaves(residual), dissipations.map(inWaves), triangle, mean, { frontWidth, relief })
    : lastSmooth;

  const shares = distribute({
    ...{ residual, fluctuation, masses, triangle, mean, dissipations },
    isCorrector: !!after,
    departures: before.map((_, k) => meanAmount(terms.map((each) => each.departures[k]))),
    byDepth: before.map((_, k) => meanAmount(terms.map((each) => each.byDepth[k]))),
    unevenness: 1 - Math.min(...all.map(depthOf)) / Math.max(...all.map(depthOf)),
    smoothness: smooth,
    dispersed: frontWidth > 0 ? Math.min(1, frontWidth / triangle.longestEdge) : 0,
  });
  const losses = shares.map((share, k) => {
    const { volume, x, y } = minus(share, masses[k]);
    // Among stones, only a part of what differs from the central scheme moves water.
    const moved = volume - (1 - upwinding) * (volume - fluctuation.volume / 3);
    return { volume: moved - meanOf(terms.map((each) => each.unshared[k])), x, y };
  });
  return { losses, smooth, given: fluctuation.volume + fluctuation.x + fluctuation.y };
}

function sheetShareOf(corners: Corner[], dryDepth: number): number {
  const lowest = Math.min(...corners.map(({ eta }) => eta));
  return Math.max(...corners.map((corner) => sheetShare(corner, lowest, dryDepth)));
}

/** Holds each corner's outflow under its cap, and lowers the inflows to match. */
function capped(outflows: number[], caps: number[]): number[] {
  const given = outflows.map((outflow, k) => Math.min(Math.max(outflow, 0), caps[k]));
  const wanted = sumOf(outflows.map((outflow) => Math.min(outflow, 0)));
  const share = sumOf(given) / (TINY * TINY - wanted);
  return outflows.map((outflow, k) => given[k] + share * Math.min(outflow, 0));
}

export function triangleKernel(
  elements: Elements,
  flow: Flow,
  work: Workspace,
  { stage: { delay, geometry }, force, supply, storage, frontWidth, trickles }: Sources,
  { distribution, needsSmoothness = distribution === "blend" }: ResidualDistributionOptions,
): Kernel {
  const distribute = typeof distribution === "string" ? distributions[distribution] : distribution;
  const isCorrector = delay === 1;
  const carriesBed = geometry.cells.motion?.carriesBed ?? false;
  const g = flow.gravity;
  const tables = work.levels.slice(0, isCorrector ? 2 : 1);
  const hasSource = { volume: !!supply, force: !!force };
  return kernel(isCorrector ? "corrector" : "predictor", elements.triangles, (t) => {
    const { a, b, c } = elements.corners[t];
    const nodes = [a, b, c];
    const { perDt } = flow.clock[0];
    const { dryDepth } = flow.scales[0];
    const triangle = triangleAt(elements, t, perDt);
    const levels = tables.map((level) => nodes.map((node) => cornerAt(level, node, hasSource)));
    const least = Math.min(...levels.map((corners) => Math.min(...corners.map(depthOf))));
    const greatest = Math.max(...levels.map((corners) => Math.max(...corners.map(depthOf))));
    const sheet = trickles ? Math.max(...levels.map((corners) => sheetShareOf(corners, dryDepth))) : undefined;
    const isFront = least <= dryDepth || least < FRONT_RATIO * greatest || (sheet ?? 0) >= 1;

    let result = { losses: nodes.map(() => ({ volume: 0, x: 0, y: 0 })), smooth: 0, given: 0 };
    const storages = nodes.map((node) => storage?.(node) ?? OPEN_WATER);
    const known = {
      lastSmooth: work.smoothness[t].share,
      frontWidth: frontWidth ? Math.min(...nodes.map(frontWidth)) : 0,
      storages,
      upwinding: Math.min(...storages.map(({ upwinding }) => upwinding)),
    };
    if (!isFront) result = wetLosses(triangle, levels, distribute, known, g, perDt);
    else if (greatest > 0) {
      const byLevel = levels.map((corners) => frontLosses(triangle, corners, g, dryDepth, { ...known, sheet }));
      result = { losses: nodes.map((_, k) => meanAmount(byLevel.map((losses) => losses[k]))), smooth: 0, given: 0 };
    }
    if (isCorrector && needsSmoothness) work.smoothness[t].share = result.smooth;

    const caps = nodes.map((node) => work.budgets[node].volume * (triangle.longestEdge * perDt));
    const volumes = capped(
      result.losses.map(({ volume }) => volume),
      caps,
    );
    const gains = levels.map((corners) => bedGains(triangle, corners, isFront, sheet));
    const rows = [t, t + work.starts[0].b, t + work.starts[0].c];
    for (let k = 0; k < 3; k++) {
      const bed = carriesBed ? meanOf(gains.map((each) => each[k])) : 0;
      work.losses[rows[k]] = { ...result.losses[k], volume: volumes[k], bed };
    }
    flow.watch?.distribution?.(
      isFront ? -1 : a,
      [result.given],
      result.losses.map(({ volume, x, y }) => volume + x + y),
    );
  });
}
