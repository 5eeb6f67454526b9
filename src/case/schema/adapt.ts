// How the mesh moves.
import { z } from "zod";
import { BACKGROUND_PARTS, couplingNames, meanMonitor, remapNames, thesisMonitor } from "../../ale/options.ts";
import { expression, only, part, quantity } from "./values.ts";

const moment = ["x", "y", "t"];
const atLeast = (least: number) => quantity("plain number", z.number().min(least));
const share = quantity("plain number", z.number().positive().max(1));

const count = z.number().int().min(1).max(1000);

const weights = {
  curvature: atLeast(0).default(meanMonitor.curvature).describe("Weight of the surface's curvature over its mean."),
  slope: atLeast(0).default(meanMonitor.slope).describe("Weight of the surface's slope over its mean."),
  shoreline: atLeast(0).default(meanMonitor.shoreline).describe("The least ω at the water's edge."),
  cap: atLeast(1).default(meanMonitor.cap).describe("The most that slope and curvature raise ω to."),
};

const monitor = z.discriminatedUnion("type", [
  z.strictObject({
    type: z.literal("mean").default("mean").describe("Slope and curvature, each over its mean."),
    ...weights,
  }),
  z.strictObject({
    type: z
      .literal("tsunami")
      .describe("The same, for the waves that have still to reach a gauge, a map, a transect or the focus."),
    ...weights,
  }),
  z.strictObject({
    type: z.literal("thesis").describe("Slope and curvature, each over its greatest (Arpaia 2017)."),
    alpha: atLeast(0).default(thesisMonitor.alpha).describe("Weight of slope and curvature."),
    beta: share.default(thesisMonitor.beta).describe("The share of the greatest slope that counts in full."),
    gamma: share.default(thesisMonitor.gamma).describe("The share of the greatest curvature that counts in full."),
    delta: atLeast(0).default(thesisMonitor.delta).describe("Weight of the water's edge."),
  }),
  z.strictObject({
    type: z.literal("assigned").describe("A monitor of your own."),
    omega: expression("plain number", moment).describe("ω itself, of x, y and t. Values under 1 count as 1."),
  }),
]);

const background = z
  .literal([1, 2, 4])
  .default(BACKGROUND_PARTS)
  .describe("Maxima and maps are kept on the first mesh with each edge cut in this many parts.");

export const adaptSchema = part(
  z.discriminatedUnion("type", [
    only("none").describe("A fixed mesh."),
    z.strictObject({
      type: z
        .enum(couplingNames)
        .describe("The nodes follow the waves: within each step, or between steps with one remap or five."),
      monitor: part(monitor)
        .optional()
        .describe(
          "Where the mesh should be dense: by default tsunami in a case with an earthquake or a focus, and else mean.",
        ),
      sweeps: count
        .optional()
        .describe(
          "Of the mesh equation in each plan: by default 12 under ale, 4 under rezone, and 2 in each iteration of rezone-full.",
        ),
      interval: count
        .optional()
        .describe("Steps from one plan to the next: by default 5 under ale, or 10 with rd, and 1 with rezoning."),
      remap: z
        .enum(remapNames)
        .optional()
        .describe(
          "With rezoning, the value that a face sweeps: by default muscl, which is limited. The others are for study.",
        ),
      background,
    }),
    z.strictObject({
      type: z.literal("prescribed").describe("The nodes follow expressions."),
      x: expression("length", moment).default("x").describe("A node's x, from its first x and y, and t."),
      y: expression("length", moment).default("y").describe("A node's y, from its first x and y, and t."),
      background,
    }),
  ]),
);

/** With the monitor that suits the case, if it names none. */
export function withMonitor(adapt: z.output<typeof adaptSchema>, isTsunami: boolean) {
  if (adapt.type === "none" || adapt.type === "prescribed") return adapt;
  return { ...adapt, monitor: adapt.monitor ?? monitor.parse({ type: isTsunami ? "tsunami" : "mean" }) };
}
