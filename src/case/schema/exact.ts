import { z } from "zod";
import type { Equations } from "../../physics/dispersion-relation.ts";
import {
  bumpFlow,
  carrierGreenspan,
  damBreak,
  damBreakOverStep,
  type ExactSolution,
  macdonaldChannel,
  macdonaldRegimes,
  manningFlow,
  thackerPlanar,
  thackerRadial,
  travellingSolitaryWave,
  travellingVortex,
} from "../../physics/exact/index.ts";
import { point, positive, quantity } from "./values.ts";

const length = quantity("length");
const size = positive("length");
const speed = quantity("speed");
const factor = positive("plain number");
const discharge = positive("plain number").describe("Discharge per unit width, towards +x [m²/s].");

const vortex = z.strictObject({
  type: z.literal("vortex").describe("A smooth vortex carried by a current. Still water is at level 0."),
  depth: size.default(1).describe("Depth far from the vortex [m]."),
  radius: size.default(0.1).describe("Radius at which the swirl is fastest [m]."),
  swirl: speed.default(0.8).describe("Greatest speed of the swirl, anticlockwise [m/s]."),
  centre: point.default([0.5, 0.5]).describe("Initial position of the centre [m]."),
  velocity: z.tuple([speed, speed]).default([1, 0]).describe("Velocity of the uniform current [m/s]."),
  repeat: z.tuple([size, size]).default([1, 1]).describe("Periods of the pattern in x and y [m]."),
});

const bowl = {
  radius: size.default(1).describe("Radius of the shoreline at rest [m]."),
  depth: size.default(0.1).describe("Still-water depth at the centre [m]."),
  centre: point.default([0, 0]).describe("Centre of the bowl [m]."),
};

const radialBowl = z.strictObject({
  type: z
    .literal("thacker-radial")
    .describe("Radial oscillation in a paraboloid (Thacker 1981). Still water is at level 0."),
  ...bowl,
  r0: size.default(0.8).describe("Sets the amplitude [m]: the initial depth at the centre is depth × radius / r0."),
});

const planarBowl = z.strictObject({
  type: z
    .literal("thacker-planar")
    .describe("A planar surface that rotates in a paraboloid (Thacker 1981). Still water is at level 0."),
  ...bowl,
  offset: length.default(0.5).describe("Distance from the centre of the bowl to the centre of the water [m]."),
});

const dam = {
  position: length.default(50).describe("x of the dam [m]."),
  upstream: size.default(2).describe("Initial depth at lower x [m]."),
};

const stoker = z
  .strictObject({
    type: z.literal("stoker").describe("Dam break on a wet, flat bed at level 0 (Stoker 1957)."),
    ...dam,
    downstream: size.default(0.5).describe("Initial depth at higher x [m]. It must be less than `upstream`."),
  })
  .refine(({ upstream, downstream }) => downstream < upstream, {
    path: ["downstream"],
    error: "The water runs towards +x. Give a depth less than upstream.",
  });

const ritter = z.strictObject({
  type: z.literal("ritter").describe("Dam break on a dry, flat bed at level 0 (Ritter 1892)."),
  ...dam,
});

const step = z
  .strictObject({
    type: z.literal("step").describe("Dam break at an upward step from level 0, with subcritical flow."),
    position: dam.position.default(10),
    upstream: dam.upstream.default(4),
    downstream: size.default(1).describe("Initial depth at higher x [m]. It must be less than `upstream` − `height`."),
    height: size.default(1).describe("Height of the step [m]."),
    width: size.default(0.2).describe("Length over which the bed rises [m]. The solution is that of a vertical step."),
  })
  .refine(({ upstream, downstream, height }) => downstream + height < upstream, {
    path: ["downstream"],
    error: "The water runs towards +x. Give a depth less than upstream - height.",
  });

const macdonald = z.strictObject({
  type: z
    .literal("macdonald")
    .describe("MacDonald's steady flow with Manning friction, over the bed that gives a chosen depth profile."),
  regime: z.enum(macdonaldRegimes).default("subcritical").describe("The flow regime, which selects the depth profile."),
  length: size
    .default(1000)
    .describe("Length of the channel [m]. It starts at x = 0, and the bed at its end is at level 0."),
  discharge: positive("plain number").default(2).describe("Discharge per unit width at x = 0 [m²/s]."),
  rain: quantity("speed", z.number().min(0)).default(0).describe("Rainfall rate [m/s]. Give `rain` the same value."),
  n: factor.default(0.033).describe("Manning's coefficient [s/m^(1/3)]. Give `friction` the same value."),
});

const standingWave = z.strictObject({
  type: z
    .literal("carrier-greenspan")
    .describe("Standing wave on a plane beach (Carrier and Greenspan 1958). The shoreline at rest is x = 0."),
  slope: factor.default(0.04).describe("Slope of the beach, which rises towards +x."),
  period: positive("time").default(10).describe("Wave period [s]."),
  runup: size.default(0.02).describe("Run-up height [m]."),
});

const bump = z.strictObject({
  type: z.literal("bump").describe("Steady flow over a parabolic bump on a flat bed at level 0."),
  discharge: discharge.default(4.42),
  tailwater: size
    .default(2)
    .describe(
      "Depth downstream [m]. It decides whether the flow becomes supercritical, and whether there is a hydraulic jump.",
    ),
  position: length.default(10).describe("x of the crest of the bump [m]."),
  height: size.default(0.2).describe("Height of the bump [m]."),
  halfLength: size.default(2).describe("Distance from the crest to either foot [m]."),
});

const manning = z.strictObject({
  type: z
    .literal("manning")
    .describe("Uniform flow with Manning friction, down a plane bed that is at level 0 at x = 0."),
  discharge: discharge.default(1),
  slope: factor.default(0.001).describe("Slope of the bed, which falls towards +x."),
  n: factor.default(0.03).describe("Manning's coefficient [s/m^(1/3)]. Give `friction` the same value."),
});

const solitary = z.strictObject({
  type: z.literal("solitary-wave").describe("The solitary wave of the case's model. Still water is at level 0."),
  height: size.default(0.2).describe("Height of the crest above still water [m]."),
  depth: size.default(1).describe("Still-water depth [m]."),
  at: point.default([0, 0]).describe("A point on the crest at t = 0."),
  direction: quantity("plain number").default(0).describe("Direction of travel, in degrees anticlockwise from +x."),
});

/** The built-in exact solutions, as a case file names them. */
export const exactSchema = z.discriminatedUnion("type", [
  vortex,
  radialBowl,
  planarBowl,
  stoker,
  ritter,
  step,
  standingWave,
  bump,
  manning,
  macdonald,
  solitary,
]);

export type ExactSpec = z.output<typeof exactSchema>;

export function exactSolution(
  spec: ExactSpec,
  gravity: number,
  model: Equations = { type: "shallow-water" },
): ExactSolution {
  switch (spec.type) {
    case "vortex":
      return travellingVortex(spec, gravity);
    case "thacker-radial":
      return thackerRadial(spec, gravity);
    case "thacker-planar":
      return thackerPlanar(spec, gravity);
    case "stoker":
      return damBreak(spec, gravity);
    case "ritter":
      return damBreak({ ...spec, downstream: 0 }, gravity);
    case "step":
      return damBreakOverStep(spec, gravity);
    case "macdonald":
      return macdonaldChannel(spec, gravity);
    case "carrier-greenspan":
      return carrierGreenspan(spec, gravity);
    case "bump":
      return bumpFlow(spec, gravity);
    case "manning":
      return manningFlow(spec);
    case "solitary-wave":
      return travellingSolitaryWave(model, spec, gravity);
  }
}
