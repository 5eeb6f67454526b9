import { on, onEveryBackend, onNative, onOtherBackends } from "./backends.ts";
import { fv, rd } from "./simulate.ts";

/** Each scheme with its defaults, and the errors that it must stay under. */
export const schemes = [
  { name: "fv", scheme: fv(), order: 1.8, bowl: 2e-4, stoker: 4.5e-3, ritter: 6.5e-3, amplitudeKept: 0.8 },
  { name: "rd", scheme: rd(), order: 1.9, bowl: 2e-4, stoker: 4.5e-3, ritter: 6.5e-3, amplitudeKept: 0.92 },
];

/** The same with Hancock's step, which needs a fixed mesh. One test of its own runs it on the slower backends. */
export const fixedSchemes = [
  ...schemes.map((each) => ({ ...each, onBackends: onEveryBackend, onOthers: onOtherBackends })),
  {
    ...schemes[0],
    name: "hancock",
    scheme: fv({ integrator: "hancock" }),
    onBackends: onNative,
    onOthers: on("native f32"),
  },
];
