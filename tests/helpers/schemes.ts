import { on, onEveryBackend, onNative, onOtherBackends } from "./backends.ts";
import { fv, rd } from "./simulate.ts";

const limits = { order: 1.8, bowl: 2e-4, stoker: 4.5e-3, ritter: 6.5e-3, amplitudeKept: 0.8 };
export const hancock = { name: "hancock", scheme: fv(), ...limits };

/** Each scheme as it runs by default on a mesh that follows the waves, and the errors that it must stay under. */
export const schemes = [
  { name: "rk2", scheme: fv({ integrator: "rk2" }), ...limits },
  { name: "rd", scheme: rd(), ...limits, order: 1.9, amplitudeKept: 0.92 },
];

/** For a fixed mesh. The slower backends run rk2 on a moving one, and in one test of its own. */
export const fixedSchemes = [
  ...[hancock, schemes[1]].map((each) => ({ ...each, onBackends: onEveryBackend, onOthers: onOtherBackends })),
  { ...schemes[0], onBackends: onNative, onOthers: on("native f32") },
];
