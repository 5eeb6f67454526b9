// Still water, exact volume and an exact bed cannot all be had on a moving mesh; we keep the first two. The scheme carries
// the bed, and here its error e = b − b_given diffuses at constant level: a volume ∝ eᵢ − eⱼ of water passes from j to i.
import { kernel, type Step } from "../kernel/program.ts";
import { Table } from "../kernel/table.ts";
import { type Cells, forEachLink } from "../operators/cells.ts";
import { type Flow, setState } from "../step/flow.ts";
import { roundingOf } from "./bed-settling.ts";

/** `misfits` says how far the bed in use stands above the given one. Nodes that are held trade nothing. */
export function exchangeBed(
  cells: Cells,
  flow: Flow,
  misfits: Table<"excess">,
  isHeld: (i: number) => boolean,
): Step[] {
  const { nodes } = cells;
  const { water } = flow;
  // `weight` is the area that a face may trade.
  const offers = new Table("offers", nodes, ["eta", "bed", "excess", "weight"], { gathered: true });
  const supplies = new Table("supplies", nodes, ["share", "u", "v", "spare"], { gathered: true });
  const rounding = (): number => roundingOf(flow);
  type Offer = (typeof offers)[number];

  const offer = kernel("offerWater", nodes, (i) => {
    // On triangles, this diffusion is stable up to 4/3 of the cell over the number of its faces.
    const weight = (isHeld(i) ? 0 : 1.25) / (cells.sizes[i].perArea * cells.links.heads[i].count);
    offers[i] = { eta: water[i].eta, bed: water[i].bed, excess: misfits[i].excess, weight };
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
  return [offer, ration, trade];
}
