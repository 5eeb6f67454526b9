import type { RunResult } from "../../results/result.ts";
import { errorsOf } from "../../study/errors.ts";
import { levelPlot, ofRun, orderBetween, plotsOfRun, type Validation } from "../check.ts";
import { highestCrest, withChanges, withModel } from "./measures.ts";

const peakOf = ({ gauges }: RunResult) => highestCrest(gauges, "middle");
const peak = ofRun("peak [depths]", (result) => peakOf(result).level);
const plots = plotsOfRun((result) => [levelPlot(result, "middle")]);
const kazolea = "finite volumes of Kazolea and Delis (2013)";
const order = orderBetween(0.2, 0.1);

export const dispersion: Validation[] = [
  {
    case: "solitary-wave",
    source: "exact solutions",
    checks: [
      {
        measure: ofRun("Serre: largest error [m]", (result) => errorsOf(result, "exact", "eta").largest),
        target: { atMost: 0.011 },
      },
      { measure: { ...order, label: `Serre: ${order.label}` }, target: { atLeast: 1.8 } },
      ...["green-naghdi", "nwogu", "madsen-sorensen", "wei-kirby"].map((model) => ({
        measure: withModel(model, order),
        target: { atLeast: 1.8 },
      })),
      {
        // This wave has the longest tails. In the case's own channel they stand 0.4 mm high at a wall, which reflects them.
        measure: withChanges(
          "modified-peregrine",
          ["model=modified-peregrine", "constants.L=56", "exact.at=[19 * c, 19 * s]"],
          order,
        ),
        target: { atLeast: 1.8 },
      },
    ],
  },
  {
    case: "collision",
    source: "spectral solution: Dutykh, Clamond, Milewski and Mitsotakis (2013)",
    checks: [
      {
        measure: peak,
        target: { reference: 0.3127439, tolerance: 5e-4 / 0.3127439 },
        peers: [{ credit: "finite volumes of Dutykh et al. (2013)", value: 0.313 }],
      },
    ],
    plots,
  },
  {
    case: "collision-nwogu",
    source: "a spectral solution of the case of Kazolea and Delis (2013)",
    checks: [
      { measure: peak, target: { reference: 0.663, tolerance: 0.01 }, peers: [{ credit: kazolea, value: 0.66 }] },
      {
        measure: ofRun("time of the peak", (result) => peakOf(result).time),
        target: { reference: 101.2, tolerance: 0.01 },
        peers: [{ credit: kazolea, value: 101.2 }],
      },
    ],
    plots,
  },
];
