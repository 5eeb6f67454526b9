// Tonelli and Petti's switch, as given by Kazolea et al. (2014): shallow water where a wave is high for its depth.
import { kernel } from "../kernel/program.ts";
import { parameters, Table } from "../kernel/table.ts";
import type { Cells } from "../operators/cells.ts";
import { depthOf } from "../physics/water.ts";
import type { Flow } from "../step/flow.ts";
import { NOWHERE, type Term } from "../step/term.ts";
import type { Constants } from "./options.ts";

export function thresholdTerm(cells: Cells, flow: Flow, mask: Table<"value">, given: Constants<"threshold">): Term {
  const constants = parameters("threshold", { onset: given.onset, release: given.release });
  const next = new Table("nextMask", cells.nodes, ["value"]);
  const test = kernel("testHeight", cells.nodes, (i) => {
    const own = flow.water[i];
    // A wave that has broken takes the lower limit with it from node to node.
    let nearby = mask[i].value;
    for (const { node } of cells.links[i]) nearby = Math.max(nearby, mask[node].value);
    const limit = nearby > 0 ? constants[0].release : constants[0].onset;
    next[i].value = depthOf(own) > flow.scales[0].dryDepth && own.eta > -limit * own.bed ? 1 : 0;
  });
  const mark = kernel("markHigh", cells.nodes, (i) => {
    mask[i].value = next[i].value;
  });
  return { name: "breaking", support: NOWHERE, beforeStep: [test, mark] };
}
