/** The constants of each closure, as their authors give them, but for the last four of `hybrid`. See docs/methods/breaking.md. */
export const breakingDefaults = {
  hybrid: { speed: 0.6, angle: 30, froude: 1.3, length: 2.5, height: 1, spilling: 0.6, transition: 10, viscosity: 0.4 },
  threshold: { onset: 0.8, release: 0.45 },
  "eddy-viscosity": { onset: 0.65, release: 0.15, transition: 5, mixing: 1.2 },
  "turbulent-energy": { onset: 1, viscosity: 0.55 },
};

type Defaults = typeof breakingDefaults;
export type Constants<Type extends keyof Defaults> = Defaults[Type];
export type Breaking = { [Type in keyof Defaults]: { type: Type } & Defaults[Type] }[keyof Defaults];
