// The maxima of a finished run, back from its folder.
import { join } from "node:path";
import { maximaIn, openVariables } from "../../src/io/ugrid-reader.ts";
import { GROUND_VARIABLES } from "../../src/io/ugrid-variables.ts";
import type { Mapped } from "../../src/results/background.ts";
import { BACKGROUND_FILE } from "../../src/results/names.ts";
import type { PreparedCase } from "../../src/setup/prepare.ts";
import { backgroundMesh } from "../../src/solver/background.ts";

/** `prepared` must have the run's mesh. The files do not keep the first velocities of a background. */
export function readMaxima(folder: string, { problem }: PreparedCase): Omit<Mapped, "prepared"> {
  const fields = openVariables(join(folder, "fields.nc"));
  if (!problem.adapt) return { maxima: { ...maximaIn(fields), bed: fields.read("bed", fields.times.length - 1) } };

  const file = openVariables(join(folder, BACKGROUND_FILE));
  const [bed, firstDepth, firstBed] = GROUND_VARIABLES.map(({ name }) => file.read(name));
  const unknown = bed.map(() => Number.NaN);
  const background = {
    mesh: backgroundMesh(problem.mesh, problem.adapt.background),
    bed: firstBed,
    initial: { eta: firstBed.map((level, vertex) => level + firstDepth[vertex]), u: unknown, v: unknown },
    maxima: { ...maximaIn(file), bed },
  };
  return { maxima: { ...maximaIn(fields), bed: bed.slice(0, problem.mesh.x.length) }, background };
}
