// What makes waves, absorbs them and breaks them.
import { z } from "zod";
import { breakingDefaults } from "../../breaking/options.ts";
import { spectrumNames } from "../../forcing/spectra.ts";
import { unitSize } from "../units.ts";
import { series } from "./sources.ts";
import { spectrumSchema } from "./spectrum.ts";
import { checked, column, interval, only, part, path, point, positive, quantity } from "./values.ts";

const plain = (range: z.ZodNumber) => quantity("plain number", range);
const constant = (value: number, meaning: string, range = z.number().positive()) =>
  plain(range).default(value).describe(meaning);

const { hybrid, threshold, "eddy-viscosity": kennedy, "turbulent-energy": mihami } = breakingDefaults;
const releasesLower = ({ onset, release }: { onset: number; release: number }) => release <= onset;
const releaseFault = { path: ["release"], message: 'This is above "onset". Lower it.' };

const breaking = z.discriminatedUnion("type", [
  only("none").describe("No wave breaks."),
  z.strictObject({
    type: z.literal("hybrid").describe("Breaking fronts and their rollers are solved as shallow water."),
    speed: constant(hybrid.speed, "A front breaks where the surface rises at this share of √(g h)."),
    angle: constant(hybrid.angle, "Or where it is this steep [degrees].", z.number().positive().lt(90)),
    froude: constant(hybrid.froude, "A bore of a lower Froude number does not break.", z.number().min(1)),
    length: constant(hybrid.length, "The length that is solved as shallow water, in roller lengths."),
    height: constant(hybrid.height, "A front also breaks when its height is this multiple of the depth at its trough."),
    spilling: constant(
      hybrid.spilling,
      "From this multiple on, a crest over a level bed spills. A rising bed raises it.",
    ),
    transition: constant(hybrid.transition, "The time in which a breaker forms, over √(H / g).", z.number().min(0)),
    viscosity: constant(hybrid.viscosity, "The eddy viscosity of a breaker, over H √(g H).", z.number().min(0)),
  }),
  z
    .strictObject({
      type: z.literal("threshold").describe("Waves that are high for their depth are solved as shallow water."),
      onset: constant(threshold.onset, "The level over the still depth at which a wave breaks."),
      release: constant(threshold.release, "The same ratio at which it stops."),
    })
    .refine(releasesLower, releaseFault),
  z
    .strictObject({
      type: z.literal("eddy-viscosity").describe("Momentum diffuses where the surface rises fast."),
      onset: constant(kennedy.onset, "A front breaks where the surface rises at this share of √(g h)."),
      release: constant(kennedy.release, "The share below which an old breaker stops."),
      transition: constant(kennedy.transition, "The time from one share to the other, over √(h / g)."),
      mixing: constant(kennedy.mixing, "The mixing length over the depth."),
    })
    .refine(releasesLower, releaseFault),
  z.strictObject({
    type: z.literal("turbulent-energy").describe("Momentum diffuses by the turbulence that crests make."),
    onset: constant(mihami.onset, "Turbulence is made where the surface moves at this share of √(g h)."),
    viscosity: constant(mihami.viscosity, "The eddy viscosity over √k h."),
  }),
]);

const line = {
  x: quantity("length").optional().describe("The wavemaker lies along this x."),
  y: quantity("length").optional().describe("Or along this y."),
  from: point.optional().describe("Or from this point. Its normal then points to the right."),
  to: point.optional().describe("To this one."),
  ramp: positive("time").optional().describe("Seconds over which the waves grow; two periods by default."),
};
const angle = plain(z.number().min(-80).max(80))
  .default(0)
  .describe("Of the waves, counter-clockwise from the wavemaker's normal, which is +x for x and +y for y [degrees].");
const seed = z.int().default(1).describe("Chooses the phases. One seed always gives one sea.");
const frequencies = interval("plain number")
  .refine(([low]) => low > 0, "Give frequencies above 0.")
  .optional()
  .describe("The lowest and the highest frequency [Hz].");

export const lengthUnit = z
  .string()
  .transform(checked((name) => (unitSize(name, "length") ? name : "")))
  .optional();

const evenRecord = z.strictObject({
  file: path.describe("A table of levels with no times."),
  every: positive("time").describe("Seconds between its rows."),
  column: column.default(1).describe("The levels: a name, or a count from 1."),
  unit: lengthUnit.describe("The unit of the levels; by default the one that the file states, or the metre."),
});

const wavemaker = z
  .discriminatedUnion("type", [
    z.strictObject({
      type: z.literal("regular").describe("Waves of one period."),
      ...line,
      angle,
      amplitude: positive("length").describe("Half the wave height [m]."),
      period: positive("time").describe("The period [s]."),
      shape: z.enum(["sine", "cnoidal"]).default("sine").describe("Long, high waves keep their form only if cnoidal."),
    }),
    z.strictObject({
      type: z.literal("irregular").describe("A random sea with a given spectrum."),
      ...line,
      angle,
      height: positive("length").describe("The significant wave height, four standard deviations of the level [m]."),
      period: positive("time").describe("The peak period [s]."),
      spectrum: z.enum(spectrumNames).default("jonswap").describe("The shape of the spectrum."),
      gamma: plain(z.number().min(1)).optional().describe("The peak enhancement of jonswap and tma; 3.3 by default."),
      spread: plain(z.number().min(0).max(90)).default(0).describe("The standard deviation of the angle [degrees]."),
      seed,
      frequencies,
    }),
    z.strictObject({
      type: z.literal("record").describe("The waves of a measured series."),
      ...line,
      angle,
      eta: series("length").optional().describe("The incident wave [m] at the wavemaker."),
      levels: evenRecord.optional().describe("In place of eta: a table of evenly spaced levels, from t = 0."),
      frequencies,
    }),
    z.strictObject({
      type: z.literal("measured").describe("A random sea with a directional spectrum from a file."),
      ...line,
      spectrum: spectrumSchema.describe("The file, and its format."),
      towards: point.describe("Any point on that side of the wavemaker on which the sea is wanted."),
      north: plain(z.number())
        .optional()
        .describe(
          "For nautical directions on a plane: where north lies, counter-clockwise from +x [degrees]; 90 by default.",
        ),
      seed,
      frequencies,
    }),
  ])
  .superRefine((maker, context) => {
    const refuse = (message: string, ...path: string[]) => context.addIssue({ code: "custom", message, path });
    const { x, y, from, to } = maker;
    if ([x, y, from ?? to].filter((each) => each !== undefined).length !== 1 || !from !== !to) {
      refuse('Give either "x" or "y", or both "from" and "to", where the wavemaker lies.');
    }
    if (from && to && from.join() === to.join()) refuse('This is the same point as "from". Move it.', "to");
    if (maker.type === "record" && (maker.eta === undefined) === (maker.levels === undefined)) {
      refuse('Give either "eta" or "levels".');
    }
    if (maker.type === "irregular" && maker.spectrum === "pierson-moskowitz" && maker.gamma !== undefined) {
      refuse("This spectrum has no peak enhancement. Remove it, or take jonswap.", "gamma");
    }
  });

export const surfKeys = {
  breaking: part(breaking).optional().describe("The treatment of breaking waves; hybrid under a dispersive model."),
  wavemaker: z
    .union([wavemaker, z.array(wavemaker).min(1)])
    .optional()
    .describe("A line inside the domain that sends waves to both sides, or a list of them."),
  sponge: z
    .record(z.string(), positive("length"))
    .optional()
    .describe("The width [m] of a band that absorbs waves, by the name of its side."),
};

export type WavemakerSpec = z.output<typeof wavemaker>;

export const wavemakersOf = ({ wavemaker }: { wavemaker?: WavemakerSpec | WavemakerSpec[] }): WavemakerSpec[] =>
  [wavemaker ?? []].flat();
