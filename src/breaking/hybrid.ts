// Kazolea, Delis and Synolakis (2014): a breaking front and its roller are solved as shallow water.
// Their boxes round whole fronts are replaced by heights and distances that pass along the edges, one edge a step.
// That is several times as fast as a wave, knows no axes, and lets each part of a long front break by itself.
import { kernel } from "../kernel/program.ts";
import { parameters, Table } from "../kernel/table.ts";
import type { Cells } from "../operators/cells.ts";
import { length } from "../operators/vector.ts";
import { depthOf } from "../physics/water.ts";
import type { Flow } from "../step/flow.ts";
import { NOWHERE, type Term } from "../step/term.ts";
import type { Constants } from "./options.ts";
import { depthScale, surfaceAt } from "./surface.ts";

/** The length of a roller over the height of its bore. */
const ROLLER = 2.9;
/** Inside a roller a face counts from this share of the limits, since the scheme smears a bore. */
const SUSTAIN = 0.5;
/** Dispersion returns over this many depths at the ends of a roller. */
const TAPER = 0.5;

/** The ratio of the depths either side of a bore of this Froude number (Bélanger). */
const depthRatioOf = (froude: number): number => (Math.sqrt(1 + 8 * froude * froude) - 1) / 2;

export function hybridTerm(cells: Cells, flow: Flow, mask: Table<"value">, given: Constants<"hybrid">): Term {
  const { water, gravity } = flow;
  const constants = parameters("hybrid", {
    speed: given.speed,
    slope: Math.tan((given.angle * Math.PI) / 180),
    depthRatio: depthRatioOf(given.froude),
    reach: 0.5 * given.length * ROLLER,
  });
  // The levels at the top and the foot of the face that a node is on, and how far beyond it the roller reaches [m].
  const columns = ["crest", "trough", "reach"] as const;
  const fronts = new Table("fronts", cells.nodes, columns, { gathered: true, state: true });
  const next = new Table("nextFronts", cells.nodes, columns);

  /** What the neighbours know of the front that node i is on, or behind. */
  function frontAround(i: number) {
    const own = water[i];
    const { dryDepth } = flow.scales[0];
    const front = { crest: own.eta, trough: own.eta, reach: 0 };
    // Only the highest and the lowest neighbour count: heights that passed along the front would never be renewed.
    let [highest, lowest] = [own.eta, own.eta];
    for (const { node, face } of cells.links[i]) {
      const [other, known] = [water[node], fronts[node]];
      const isFace = known.crest > known.trough;
      if (other.eta > highest && depthOf(other) > dryDepth) {
        highest = other.eta;
        front.crest = isFace ? Math.max(known.crest, highest) : highest;
      }
      if (other.eta < lowest) {
        lowest = other.eta;
        front.trough = isFace ? Math.min(known.trough, lowest) : lowest;
      }
      front.reach = Math.max(front.reach, known.reach - length(cells.spans[face]));
    }
    return front;
  }

  const relay = kernel("relayFronts", cells.nodes, (i) => {
    const { speed, slope, depthRatio, reach } = constants[0];
    const own = water[i];
    const { dryDepth } = flow.scales[0];
    const surface = surfaceAt(cells, flow, i);
    const share = fronts[i].reach > 0 ? SUSTAIN : 1;
    const isSteep =
      surface.rise > share * speed * Math.sqrt(gravity * depthScale(own)) || surface.slope > share * slope;
    const isFace = isSteep && depthOf(own) > dryDepth;
    let isNearRoller = false;
    for (const { node } of cells.links[i]) isNearRoller = isNearRoller || fronts[node].reach > 0;
    const front = isFace || isNearRoller ? frontAround(i) : { crest: 0, trough: 0, reach: 0 };
    const isBore = isFace && front.crest - own.bed > depthRatio * (front.trough - own.bed);
    next[i] = {
      crest: isFace ? front.crest : 0,
      trough: isFace ? front.trough : 0,
      reach: Math.max(front.reach, isBore ? reach * (front.crest - front.trough) : 0),
    };
  });

  const mark = kernel("markRollers", cells.nodes, (i) => {
    const front = next[i];
    fronts[i] = front;
    const fade = TAPER * depthOf(water[i]) + flow.scales[0].dryDepth;
    mask[i].value = Math.min(1, front.reach / fade);
  });
  return { name: "breaking", support: NOWHERE, beforeStep: [relay, mark] };
}
