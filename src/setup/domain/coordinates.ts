// What the positions of a case mean.
import { faultAt, rangeOf, type Setup, within } from "../../case/case.ts";
import { unitOfCrs } from "../../io/crs.ts";
import type { Extent } from "../../io/grid.ts";
import type { Mesh } from "../../mesh/mesh.ts";

export async function checkCrs(setup: Setup): Promise<void> {
  const { coordinates } = setup.spec;
  const crs = coordinates?.type === "plane" ? coordinates.crs : undefined;
  const path = ["coordinates", "crs"];
  if (crs === undefined || (await within(setup, path, () => unitOfCrs(crs))) === "metres") return;
  throw faultAt(setup, path, 'A plane needs a projection in metres. For degrees, write "coordinates: sphere".');
}

export const extentOf = ({ x, y }: Pick<Mesh, "x" | "y">): Extent => ({ x: rangeOf(x), y: rangeOf(y) });
