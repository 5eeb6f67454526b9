// A wall is a line of symmetry, across which the dispersive force vanishes; on a sloping bed, to first order in the slope.
// The mean over the triangles on one side of it leaves a normal part of order Δx. Residual distribution would spread that into
// the next row of nodes, where it excites waves across the channel. Under Serre's dispersion those never travel away.
import { type Kernel, kernel } from "../kernel/program.ts";
import type { Table } from "../kernel/table.ts";
import { type Cells, forEachLink, isOpenFace } from "../operators/cells.ts";
import { accumulate, dot, length, scale, subtract } from "../operators/vector.ts";

/** Takes the normal part out of the forces on walls. At a corner the mean normal is short, and takes less. */
export const mirrorKernel = (cells: Cells, forces: Table<"x" | "y">): Kernel =>
  kernel("mirrorForces", cells.nodes, (i) => {
    const sum = { x: 0, y: 0 };
    let wallLength = 0;
    forEachLink(cells, i, ({ face, inner, normal }) => {
      if (inner || isOpenFace(cells, face)) return;
      accumulate(sum, 1, normal);
      wallLength += length(normal);
    });
    if (wallLength === 0) return;
    const normal = scale(1 / wallLength, sum);
    forces[i] = subtract(forces[i], scale(dot(forces[i], normal), normal));
  });
