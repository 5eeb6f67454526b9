// The force ∇·(ν h ∇u) of an eddy viscosity ν [m²/s]. It keeps momentum, and leaves a uniform velocity alone over any bed.
import { kernel } from "../kernel/program.ts";
import { Table } from "../kernel/table.ts";
import { forEachLink, isOpenFace, type Link, perAreaAt } from "../operators/cells.ts";
import { accumulate, add, dot, length, scale, subtract, type Vector } from "../operators/vector.ts";
import { TINY } from "../physics/flux.ts";
import { differenceTo, shoreScale } from "../physics/shoreline.ts";
import { depthOf, velocityOf } from "../physics/water.ts";
import type { GroundField } from "../step/geometry.ts";
import type { Stage } from "../step/stage.ts";
import { NOWHERE, type TermMaker } from "../step/term.ts";

type Shear = Record<"uX" | "uY" | "vX" | "vY", number>;

const along = ({ uX, uY, vX, vY }: Shear, { x, y }: Vector): Vector => ({ x: uX * x + uY * y, y: vX * x + vY * y });

export const viscosityTerm =
  (field: GroundField): TermMaker =>
  ({ scales }, { cells, sample }) => {
    const viscosityAt = sample("viscosity", field);
    const shears = new Table("shears", cells.nodes, ["uX", "uY", "vX", "vY"], { gathered: true });
    const forces = new Table("viscousForces", cells.nodes, ["x", "y"]);
    const meanViscosity = (i: number, { node }: Link): number => 0.5 * (viscosityAt(i) + viscosityAt(node));
    /** The length of a face over that of its edge. */
    const shapeOf = ({ normal, face }: Link): number => length(normal) / length(cells.spans[face]);

    function findShear({ waterAt }: Stage, i: number): void {
      const own = waterAt(i);
      const [u, v] = [0, 1].map(() => ({ x: 0, y: 0 }));
      forEachLink(cells, i, ({ node, weight }) => {
        const difference = differenceTo(waterAt(node), own, shoreScale(own, scales[0].dryDepth));
        accumulate(u, difference.u, weight);
        accumulate(v, difference.v, weight);
      });
      const perArea = perAreaAt(cells, i, 0.5);
      shears[i] = { uX: perArea * u.x, uY: perArea * u.y, vX: perArea * v.x, vY: perArea * v.y };
    }

    /** Between two cells: the mean of their gradients, put right by the difference along the edge, on a depth that a film can bear. */
    function across({ waterAt }: Stage, i: number, link: Link): Vector {
      const { node, face, sign, normal } = link;
      const [own, other] = [waterAt(i), waterAt(node)];
      const mean = (direction: Vector) => scale(0.5, add(along(shears[i], direction), along(shears[node], direction)));
      const unseen = subtract(subtract(velocityOf(other), velocityOf(own)), mean(scale(sign, cells.spans[face])));
      const h = (2 * (depthOf(own) * depthOf(other))) / (depthOf(own) + depthOf(other) + TINY);
      return scale(meanViscosity(i, link) * h, add(mean(normal), scale(shapeOf(link), unseen)));
    }

    /** Water slips along a wall, and an open side lets the stress pass. */
    function atBoundary({ waterAt }: Stage, i: number, { face, normal }: Link): Vector {
      const stress = scale(viscosityAt(i) * depthOf(waterAt(i)), along(shears[i], normal));
      return isOpenFace(cells, face) ? stress : scale(dot(stress, normal) / dot(normal, normal), normal);
    }

    function findForce(stage: Stage, i: number): void {
      const sum = { x: 0, y: 0 };
      forEachLink(cells, i, (link) =>
        accumulate(sum, 1, link.inner ? across(stage, i, link) : atBoundary(stage, i, link)),
      );
      forces[i] = scale(perAreaAt(cells, i, 0.5), sum);
    }

    /** A face is at most twice as deep as its cell. */
    function rate(i: number): number {
      let sum = 0;
      forEachLink(cells, i, (link) => {
        sum += link.inner ? meanViscosity(i, link) * shapeOf(link) : 0;
      });
      return 2 * sum * cells.sizes[i].perArea;
    }

    return {
      name: "viscosity",
      support: NOWHERE,
      readsNeighbours: true,
      at: (stage) => ({
        prepare: [
          kernel("shear", stage.items.nodes, (i) => findShear(stage, i)),
          kernel("viscosity", stage.items.nodes, (i) => findForce(stage, i)),
        ],
        force: (i) => forces[i],
        rate: (i) => (depthOf(stage.waterAt(i)) > scales[0].dryDepth ? rate(i) : 0),
      }),
    };
  };
