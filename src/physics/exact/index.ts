export { bumpFlow } from "./bump.ts";
export { carrierGreenspan } from "./carrier-greenspan.ts";
export { damBreak, damBreakOverStep } from "./dam-break.ts";
export { macdonaldChannel, macdonaldRegimes } from "./macdonald.ts";
export { manningFlow } from "./manning.ts";
export { travellingSolitaryWave } from "./solitary-wave.ts";
export type { ExactSolution, ExactState } from "./solution.ts";
export { thackerPlanar, thackerRadial } from "./thacker.ts";
export { travellingVortex } from "./vortex.ts";
