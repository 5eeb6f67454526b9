// The terms of a problem. Most are parts of `Problem`, since results or other terms must know of them.

import { breakingTerm } from "../breaking/term.ts";
import { createMask } from "../dispersion/mask.ts";
import { outlookOf } from "../dispersion/outlook.ts";
import { dispersionTerm } from "../dispersion/term.ts";
import { frictionTerm } from "../forcing/friction.ts";
import { rotationTerm } from "../forcing/rotation.ts";
import { spongeTerm } from "../forcing/sponge.ts";
import { wavemakerTerm } from "../forcing/wavemaker.ts";
import type { Geometry } from "../step/geometry.ts";
import type { Term } from "../step/term.ts";
import { NOWHERE } from "../step/term.ts";
import { porousTerm } from "../structures/porous.ts";
import type { Basin } from "./basin.ts";
import { recordedBodies } from "./body-log.ts";

export function createTerms(basin: Basin, geometry: Geometry) {
  const { flow, problem } = basin;
  const { sphere, friction, porous, wavemakers = [], sponge, model, scheme, forces = [] } = problem;
  const bodies = problem.bodies && recordedBodies(basin, geometry, problem.bodies);
  const mask = { ...createMask(geometry.cells.nodes), isHydrostatic: bodies?.isHydrostatic };
  const breaking = problem.breaking && breakingTerm(flow, geometry, problem.breaking, mask);
  // The consistent scheme has dispersion in its own matrix.
  const dispersion =
    model && scheme.type !== "consistent-rd"
      ? dispersionTerm(flow, geometry, {
          model,
          mask,
          scheme: scheme.type,
          outlook: outlookOf(model, problem.mesh, geometry, basin.initial),
        })
      : undefined;

  const terms: Term[] = [
    sphere && rotationTerm(geometry, sphere),
    friction && frictionTerm(flow, geometry, friction, problem.between?.manning),
    porous && porousTerm(flow, geometry, porous),
    bodies?.term,
    breaking,
    ...wavemakers.map((wavemaker, k) => wavemakerTerm(flow, geometry, wavemaker, k, sphere)),
    sponge && spongeTerm(flow, geometry, sponge, problem),
    dispersion,
    ...flow.openSides.map(({ memory }) => memory && { name: "side", support: NOWHERE, ...memory }),
    ...forces.map((make) => make(flow, geometry)),
  ].filter((term) => term !== undefined);
  return { terms, bodies, breaking, dispersion };
}
