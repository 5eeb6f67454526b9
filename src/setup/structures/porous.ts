// The key `porous`.
import { faultAt, rounded, type Setup, together } from "../../case/case.ts";
import { formatPlace } from "../../mesh/geometry.ts";
import { CLEAR_WATER, mediumColumns, mediumOf, type Porous } from "../../structures/porous.ts";
import type { Ground } from "../domain/ground.ts";
import { onVertices, placeAt, readField } from "../inputs/fields.ts";

export async function readPorous(setup: Setup, ground: Ground): Promise<Porous | undefined> {
  const { porous } = setup.spec;
  if (!porous) return undefined;
  const { mesh, bed, cells, extent } = ground;
  const keys = ["porosity", "grainSize", "laminar", "turbulent", "addedMass"] as const;
  const fields = await together(keys.map((key) => () => readField(setup, ["porous", key], porous[key], extent)));
  const porosities = onVertices(fields[0], ground);
  const media = Array.from(porosities, (porosity, v) => {
    const refuse = (key: string, value: number, rule: string) =>
      faultAt(setup, ["porous", key], `This is ${rounded(value)} at ${formatPlace(mesh.x[v], mesh.y[v])}. ${rule}`);
    if (porosity <= 0) throw refuse("porosity", porosity, "Keep it above 0, and raise the bed for what is solid.");
    if (porosity > 1) throw refuse("porosity", porosity, "It is a share of the volume, and 1 in clear water.");
    if (porosity === 1) return CLEAR_WATER;
    const place = { ...placeAt(mesh.x[v], mesh.y[v], cells[v]), bed: bed[v] };
    const values = fields.map((field) => field.require(place));
    const [, grainSize, laminar, turbulent, addedMass] = values;
    if (grainSize <= 0) throw refuse("grainSize", grainSize, "Keep it above 0 wherever the porosity is below 1.");
    const negative = values.findIndex((value) => value < 0);
    if (negative >= 0) throw refuse(keys[negative], values[negative], "It cannot be negative.");
    return mediumOf({ porosity, grainSize, laminar, turbulent, addedMass, viscosity: porous.viscosity });
  });
  if (media.every((medium) => medium === CLEAR_WATER)) {
    setup.notes.push("The porosity is 1 at every node. Where there should be stones, refine the mesh.");
  }
  const columns = mediumColumns.map((name) => [name, Float64Array.from(media, (medium) => medium[name])]);
  return Object.fromEntries(columns) as Porous;
}
