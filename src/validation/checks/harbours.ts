import type { RunResult } from "../../results/result.ts";
import { ofRun, plotsOfRun, type Validation } from "../check.ts";

const [LENGTH, HALF_WIDTH, SPEED] = [311, 30.25, Math.sqrt(9.81 * 10)];
const EULER = 0.5772156649;

/**
 * The amplitude at the back of a narrow harbour, of length L and width 2a, over that of the waves that meet a straight coast.
 * Inside, η = A cos k(L − x). Outside, the standing wave 2 gains that of a source with the harbour's discharge, which goes as
 * H₀(kr). The potential flow through the mouth joins the two, as if the harbour were longer by ℓ:
 *
 *     A = 2 / (cos kL − (k ℓ + i k a) sin kL),      ℓ = (2a/π) (1 − γ − ln (2ka/π))
 *
 * The term in i is the radiation damping. The error is of order (ka)², and ka is 0.13 at the first resonance.
 */
export function narrowHarbour(frequency: number): number {
  const k = (2 * Math.PI * frequency) / SPEED;
  const [ka, cos, sin] = [k * HALF_WIDTH, Math.cos(k * LENGTH), Math.sin(k * LENGTH)];
  const added = ((2 * ka) / Math.PI) * (1 - EULER - Math.log((2 * ka) / Math.PI));
  return 2 / Math.hypot(cos - added * sin, ka * sin);
}

/** Up to kL = 2.5 [Hz]. */
const frequencies = Array.from({ length: 2500 }, (_, n) => ((n + 1) * 1e-3 * SPEED) / (2 * Math.PI * LENGTH));
const theory = frequencies.map(narrowHarbour);
const peak = theory.indexOf(Math.max(...theory));

const firstResonance = ({ summary }: RunResult) => summary.resonances?.back[0];

export const harbours: Validation[] = [
  {
    case: "rectangular-harbour",
    source: "linear theory of a narrow harbour, with radiation damping at its mouth",
    checks: [
      {
        measure: ofRun("period of the first resonance [s]", (result) => firstResonance(result)?.period ?? Number.NaN),
        target: { reference: 1 / frequencies[peak], tolerance: 0.02 },
      },
      {
        measure: ofRun(
          "its amplification at the back wall",
          (result) => firstResonance(result)?.amplification ?? Number.NaN,
        ),
        target: { reference: theory[peak], tolerance: 0.05 },
        remark:
          "The velocity is singular at the corner of the mouth. Numerical dissipation there lowers the peak, and falls slowly as the mesh is refined.",
      },
    ],
    plots: plotsOfRun(({ response }) => [
      {
        title: "Response at the back wall",
        x: "frequency [Hz]",
        y: "amplitude over the incident one",
        curves: [
          { kind: "exact", label: "linear theory", x: frequencies, y: theory },
          { kind: "computed", x: response?.frequencies ?? [], y: response?.amplifications[0] ?? [] },
        ],
      },
    ]),
  },
];
