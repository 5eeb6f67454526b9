// The forces that need no more than their own key.
import { faultAt, forAll, rounded, type Setup } from "../../case/case.ts";
import { coriolisTerm } from "../../forcing/rotation.ts";
import { sourceTerm } from "../../forcing/source.ts";
import { viscosityTerm } from "../../forcing/viscosity.ts";
import { intoMeshRange } from "../../mesh/sphere.ts";
import type { TermMaker } from "../../step/term.ts";
import type { Ground } from "../domain/ground.ts";
import { onVertices, placeAt, readField, refuseNegative } from "../inputs/fields.ts";
import { readFormula } from "../inputs/weather.ts";

export function readCoriolis(setup: Setup, ground: Ground): TermMaker | undefined {
  const { coriolis } = setup.spec;
  if (coriolis === undefined) return undefined;
  if (ground.sphere) {
    throw faultAt(
      setup,
      ["coriolis"],
      'A sphere has its own Coriolis force. Remove this, and see "coordinates.rotation".',
    );
  }
  const { first, at } = readFormula(setup, ["coriolis"], coriolis, ground);
  const f = first({ x: ground.mesh.x[0], y: ground.mesh.y[0] });
  if (Math.abs(f) >= 10) {
    setup.warnings.push(
      `${setup.place(["coriolis"])}: This is f = ${rounded(f)} 1/s. For a latitude, write 1.458e-4 * sin(${rounded(f)} * pi / 180).`,
    );
  }
  return coriolisTerm(({ x, y }) => at({ x, y, t: 0 }));
}

export async function readViscosity(setup: Setup, ground: Ground): Promise<TermMaker | undefined> {
  const { viscosity } = setup.spec;
  if (viscosity === undefined || viscosity === 0) return undefined;
  const field = await readField(setup, ["viscosity"], viscosity, ground.extent);
  const values = onVertices(field, ground);
  refuseNegative(setup, ["viscosity"], values, ground.mesh);
  const wrap = intoMeshRange(ground.mesh, ground.sphere);
  const between = (x: number, y: number, bed: number) => field.require({ ...placeAt(wrap(x), y), bed });
  return Object.assign(viscosityTerm({ values, between }), {
    whyGlobal: "viscosity needs a node's neighbours at its own time",
    record: { name: "the viscosity", upTo: () => [values] },
  });
}

export async function readSource(setup: Setup, ground: Ground): Promise<TermMaker | undefined> {
  const { source } = setup.spec;
  if (!source) return undefined;
  const read = (key: keyof typeof source) => readFormula(setup, ["source", key], source[key], ground).at;
  const keys = ["mass", "x", "y"] as const;
  const [mass, x, y] = await forAll([...keys], read);
  const given = keys.filter((key) => source[key] !== 0);
  return sourceTerm((at) => ({ mass: mass(at), x: x(at), y: y(at) }), given, setup.spec.seaLevel);
}
