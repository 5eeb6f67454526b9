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
const discharge = positive("plain number").describe("Flow towards +x for each metre of width [m²/s].");

const vortex = z.strictObject({
  type: z.literal("vortex").describe("A smooth vortex carried by a current. Still water is at level 0."),
  depth: size.default(1).describe("Depth far from the vortex."),
  radius: size.default(0.1).describe("Distance from the centre at which the swirl is fastest."),
  swirl: speed.default(0.8).describe("Speed of the fastest swirl, anticlockwise."),
  centre: point.default([0.5, 0.5]).describe("Where the vortex starts."),
  velocity: z.tuple([speed, speed]).default([1, 0]).describe("The current that carries it."),
  repeat: z.tuple([size, size]).default([1, 1]).describe("Lengths in x and y after which the pattern repeats."),
});

const bowl = {
  radius: size.default(1).describe("Radius a of the still shoreline."),
  depth: size.default(0.1).describe("Still depth h0 at the centre."),
  centre: point.default([0, 0]).describe("Centre of the bowl."),
};

const radialBowl = z.strictObject({
  type: z.literal("thacker-radial").describe("Water that breathes in a paraboloid. Still water is at level 0."),
  ...bowl,
  r0: size.default(0.8).describe("Sets the amplitude: the centre starts depth × radius / r0 deep."),
});

const planarBowl = z.strictObject({
  type: z.literal("thacker-planar").describe("A plane surface that circles in a paraboloid, about level 0."),
  ...bowl,
  offset: length.default(0.5).describe("Distance from the centre of the bowl to the middle of the water."),
});

const dam = {
  position: length.default(50).describe("x of the dam."),
  upstream: size.default(2).describe("Depth at lower x."),
};

const stoker = z
  .strictObject({
    type: z.literal("stoker").describe("A dam break on a wet, flat bed at level 0."),
    ...dam,
    downstream: size.default(0.5).describe("Depth at higher x."),
  })
  .refine(({ upstream, downstream }) => downstream < upstream, {
    path: ["downstream"],
    error: "The water runs towards +x. Give a depth less than upstream.",
  });

const ritter = z.strictObject({
  type: z.literal("ritter").describe("A dam break on a dry, flat bed at level 0."),
  ...dam,
});

const step = z
  .strictObject({
    type: z.literal("step").describe("A dam break at a step up from level 0, where the flow stays subcritical."),
    position: dam.position.default(10),
    upstream: dam.upstream.default(4),
    downstream: size.default(1).describe("Depth at higher x."),
    height: size.default(1).describe("Height of the step."),
    width: size.default(0.2).describe("Length over which the bed rises. The solution is that of a width of 0."),
  })
  .refine(({ upstream, downstream, height }) => downstream + height < upstream, {
    path: ["downstream"],
    error: "The water runs towards +x. Give a depth less than upstream - height.",
  });

const macdonald = z.strictObject({
  type: z
    .literal("macdonald")
    .describe("Steady flow with Manning's friction, down the bed that gives it a chosen depth."),
  regime: z.enum(macdonaldRegimes).default("subcritical").describe("Chooses the depth."),
  length: size.default(1000).describe("Of the channel, which starts at x = 0 and ends on a bed at level 0."),
  discharge: positive("plain number").default(2).describe("Flow at x = 0 for each metre of width [m²/s]."),
  rain: quantity("speed", z.number().min(0)).default(0).describe("Give the case's rain the same."),
  n: factor.default(0.033).describe("Manning's coefficient. Give the case's friction the same."),
});

const standingWave = z.strictObject({
  type: z.literal("carrier-greenspan").describe("A standing wave on a plane beach, whose still shoreline is x = 0."),
  slope: factor.default(0.04).describe("Rise of the bed for each metre of x."),
  period: positive("time").default(10).describe("Period of the wave."),
  runup: size.default(0.02).describe("Height that the shoreline reaches."),
});

const bump = z.strictObject({
  type: z.literal("bump").describe("Steady flow over a parabolic bump on a flat bed at level 0."),
  discharge: discharge.default(4.42),
  tailwater: size.default(2).describe("Depth downstream. It decides whether the flow turns supercritical, and jumps."),
  position: length.default(10).describe("x of the crest."),
  height: size.default(0.2).describe("Height of the bump."),
  halfLength: size.default(2).describe("Distance from the crest to either foot."),
});

const manning = z.strictObject({
  type: z.literal("manning").describe("Uniform flow down a plane whose bed is at level 0 where x = 0."),
  discharge: discharge.default(1),
  slope: factor.default(0.001).describe("Fall of the bed for each metre of x."),
  n: factor.default(0.03).describe("Manning's coefficient. Give the case's friction the same."),
});

const solitary = z.strictObject({
  type: z.literal("solitary-wave").describe("The solitary wave of the case's model. Still water is at level 0."),
  height: size.default(0.2).describe("Of the crest above the still water."),
  depth: size.default(1).describe("Still depth."),
  at: point.default([0, 0]).describe("A point on the crest at the start."),
  direction: quantity("plain number").default(0).describe("Of travel, in degrees anticlockwise from +x."),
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
