import type { Validation } from "../check.ts";
import { berkhoff } from "./berkhoff.ts";
import { bodies } from "./bodies.ts";
import { bores } from "./bores.ts";
import { coasts } from "./coasts.ts";
import { conicalIsland } from "./conical-island.ts";
import { consistent } from "./consistent.ts";
import { damBreaks } from "./dam-breaks.ts";
import { dispersion } from "./dispersion.ts";
import { fieldCases } from "./field-cases.ts";
import { flume } from "./flume.ts";
import { forcing } from "./forcing.ts";
import { fullNonlinearity } from "./full-nonlinearity.ts";
import { harbours } from "./harbours.ts";
import { landslides } from "./landslides.ts";
import { malpasset } from "./malpasset.ts";
import { porous } from "./porous.ts";
import { randomSeas } from "./random-seas.ts";
import { rivers } from "./rivers.ts";
import { shorelines } from "./shorelines.ts";
import { smoothFlow } from "./smooth-flow.ts";
import { sphere } from "./sphere.ts";
import { surf } from "./surf.ts";
import { tohoku } from "./tohoku.ts";
import { vincentBriggs } from "./vincent-briggs.ts";

/** All that `seiche validate` knows, in the order in which it runs. */
export const validations: Validation[] = [
  smoothFlow,
  damBreaks,
  rivers,
  forcing,
  shorelines,
  conicalIsland,
  coasts,
  dispersion,
  flume,
  surf,
  bores,
  berkhoff,
  vincentBriggs,
  consistent,
  randomSeas,
  harbours,
  porous,
  bodies,
  fullNonlinearity,
  landslides,
  sphere,
  tohoku,
  fieldCases,
  malpasset,
].flat();
