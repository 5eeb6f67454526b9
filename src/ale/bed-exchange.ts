// Still water, exact volume and an exact bed cannot all be had on a moving mesh; we keep the first two. The scheme carries
// the bed, and here neighbours trade water for ground, which moves no level, to bring the bed back towards the given one.
// Water that is running off its node is no lake. It keeps its depth, and its level goes with the bed.
import { kernel, type Step } from "../kernel/program.ts";
import { Table } from "../kernel/table.ts";
import { type Cells, forEachLink } from "../operators/cells.ts";
import { depthOf } from "../physics/water.ts";
import { type Flow, setState } from "../step/flow.ts";

/**
 * How far the bed may move under water of depth h, whose level stands `fall` above that of its lowest neighbour.
 * The high power leaves a lake and its small waves alone, and frees a film on a slope.
 */
const playOf = (fall: number, h: number): number => 10 * fall * (fall / h) ** 3;

/** `givenBed` gives, in a kernel over the nodes, the case's bed at a node's present place. Stones trade nothing. */
export function exchangeBed(
  cells: Cells,
  flow: Flow,
  givenBed: (i: number) => number,
  isAmongStones: (i: number) => boolean,
): { steps: Step[]; misfits: Table<"excess"> } {
  const { nodes } = cells;
  const { water, scales } = flow;
  // `excess` is how far the bed in use stands above the given one; `weight` is the area that a face may trade.
  const offers = new Table("offers", nodes, ["eta", "bed", "excess", "weight"], { gathered: true });
  const supplies = new Table("supplies", nodes, ["share", "u", "v", "spare"], { gathered: true });
  const misfits = new Table("misfits", nodes, ["excess"], { state: true });
  const rounding = (): number => 1e7 * flow.roundOff * scales[0].dryDepth;
  type Offer = (typeof offers)[number];

  const sample = kernel("sampleBed", nodes, (i) => {
    const own = water[i];
    const given = givenBed(i);
    const h = depthOf(own);
    let bed = own.bed;
    if (h <= Math.max(scales[0].dryDepth, rounding())) {
      // Dry ground takes the given height at once, but does not sink under the water beside it: it must be filled.
      let highest = -1e30;
      forEachLink(cells, i, ({ node }) => {
        highest = Math.max(highest, depthOf(water[node]) > rounding() && node !== i ? water[node].eta : -1e30);
      });
      const isPartOfLake = h > rounding() && Math.abs(own.eta - highest) <= rounding();
      if (!isPartOfLake) bed = Math.max(given, Math.min(own.bed, highest));
    } else {
      let lowest = own.eta;
      forEachLink(cells, i, ({ node }) => {
        lowest = Math.min(lowest, water[node].eta);
      });
      const play = playOf(own.eta - lowest, h);
      bed = Math.max(own.bed - play, Math.min(own.bed + play, given));
    }
    // On triangles, this diffusion is stable up to 4/3 of the cell over the number of its faces.
    const weight = (isAmongStones(i) ? 0 : 1.25) / (cells.sizes[i].perArea * cells.links.heads[i].count);
    offers[i] = { eta: bed === own.bed ? own.eta : bed + h, bed, excess: bed - given, weight };
  });

  /** The water that a giver, whose bed is too low, would hand to a taker. */
  function wanted(giver: Offer, taker: Offer): number {
    const canTake = taker.eta - taker.bed > rounding() || (taker.excess > 0 && taker.bed <= giver.eta + rounding());
    return canTake ? Math.max(0, taker.excess - giver.excess) * Math.min(giver.weight, taker.weight) : 0;
  }

  const ration = kernel("rationWater", nodes, (i) => {
    let asked = 0;
    forEachLink(cells, i, ({ node, inner }) => {
      asked += inner ? wanted(offers[i], offers[node]) : 0;
    });
    const [has, needs] = [offers[i].eta - offers[i].bed, asked * cells.sizes[i].perArea];
    supplies[i] = { share: needs > has ? has / needs : 1, u: water[i].u, v: water[i].v, spare: 0 };
  });

  const trade = kernel("tradeWater", nodes, (i) => {
    const [own, supply] = [offers[i], supplies[i]];
    const gain = { volume: 0, x: 0, y: 0 };
    forEachLink(cells, i, ({ node, inner }) => {
      const [other, theirs] = [offers[node], supplies[node]];
      const taken = inner ? theirs.share * wanted(other, own) : 0;
      const given = inner ? supply.share * wanted(own, other) : 0;
      gain.volume += taken - given;
      gain.x += taken * theirs.u - given * supply.u;
      gain.y += taken * theirs.v - given * supply.v;
    });
    const { perArea } = cells.sizes[i];
    const h = own.eta - own.bed;
    const bed = Math.min(own.eta, own.bed - perArea * gain.volume);
    const given = own.bed - own.excess;
    // A node that has given all its water stands on the given bed again.
    const rise = supply.share < 1 && own.eta - bed <= rounding() ? Math.max(0, given - bed) : 0;
    const state = { eta: own.eta + rise, qx: h * supply.u + perArea * gain.x, qy: h * supply.v + perArea * gain.y };
    setState(flow, i, state, bed + rise);
    misfits[i].excess = bed + rise - given;
  });
  return { steps: [sample, ration, trade], misfits };
}
