// The analyses that the library offers.
export type { Amplification } from "./amplification.ts";
export type { Complex } from "./complex.ts";
export { analyseIntegrators, type IntegratorOptions, type IntegratorRow } from "./integrators.ts";
export { analyseSchemes, type SchemeOptions, type SchemeRow } from "./line-schemes.ts";
export { type MeshAdvice, meshForWave, type WaveOptions } from "./mesh-for-wave.ts";
export { analyseModels, type ModelOptions, type ModelRow } from "./models.ts";
export { analyseTriangles, type TriangleOptions, type TriangleRow } from "./triangles.ts";
