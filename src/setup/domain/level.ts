import type { CaseSpec } from "../../case/schema.ts";

/** The level of the sea for which the mesh is made, so that runs at other tides can share it. */
export const meshLevelOf = (spec: CaseSpec): number => spec.mesh.seaLevel ?? spec.seaLevel;
