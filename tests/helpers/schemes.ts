import { fv, rd } from "./simulate.ts";

/** Each scheme with its defaults, and the errors that it must stay under. */
export const schemes = [
  { name: "fv", scheme: fv(), order: 1.8, bowl: 2e-4, stoker: 4.5e-3, ritter: 6.5e-3, amplitudeKept: 0.8 },
  { name: "rd", scheme: rd(), order: 1.9, bowl: 2e-4, stoker: 4.5e-3, ritter: 6.5e-3, amplitudeKept: 0.92 },
];

/** The same with those that need a fixed mesh. */
export const fixedSchemes = [...schemes, { ...schemes[0], name: "hancock", scheme: fv({ integrator: "hancock" }) }];
