// The key `output.waves`.
import { faultAt, rounded, type Setup } from "../../case/case.ts";
import { wavemakersOf } from "../../case/schema/waves.ts";
import type { CaseSpec } from "../../case/schema.ts";
import { suggest } from "../../case/suggest.ts";
import type { WaveWindow } from "../../solver/wave-statistics.ts";

/** The time over which waves are averaged. With a period it starts late enough to hold a whole number of them. */
export function waveWindowOf({ output: { waves }, wavemaker, time: { end } }: CaseSpec): WaveWindow | undefined {
  if (!waves) return undefined;
  const periods = wavemakersOf({ wavemaker }).map((maker) => (maker.type === "regular" ? maker.period : undefined));
  const period = waves.period ?? (new Set(periods).size === 1 ? periods[0] : undefined);
  return { period, from: period ? end - period * Math.floor((end - waves.from) / period + 1e-9) : waves.from };
}

export function checkReference(setup: Setup, gauges: { name: string }[]): void {
  const [reference, names] = [setup.spec.output.waves?.reference, gauges.map(({ name }) => name)];
  if (reference === undefined || names.includes(reference)) return;
  const remedy = names.length > 0 ? suggest(reference, names) : "Add it to output.gauges.";
  throw faultAt(setup, ["output", "waves", "reference"], `There is no gauge of this name. ${remedy}`);
}

export function readWaveWindow(setup: Setup): WaveWindow | undefined {
  const window = waveWindowOf(setup.spec);
  if (!window) return undefined;
  const { end } = setup.spec.time;
  if (window.from >= end) {
    const need = window.period ? `a whole period of ${rounded(window.period)} s` : "some time";
    throw faultAt(setup, ["output", "waves", "from"], `The run ends at ${end} s. Leave ${need} before that.`);
  }
  if (setup.spec.adapt.type === "none") return window;
  setup.notes.push("On a moving mesh output.waves gives the figures and spectra at the gauges, and no maps.");
  return undefined;
}
