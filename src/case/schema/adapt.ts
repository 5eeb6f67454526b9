// How the mesh moves.
import { z } from "zod";
import { BACKGROUND_PARTS, couplingNames, meanMonitor, remapNames, thesisMonitor } from "../../ale/options.ts";
import { expression, only, part, quantity } from "./values.ts";

const moment = ["x", "y", "t"];
const atLeast = (least: number) => quantity("plain number", z.number().min(least));
const share = quantity("plain number", z.number().positive().max(1));

const count = z.number().int().min(1).max(1000);

const weights = {
  curvature: atLeast(0)
    .default(meanMonitor.curvature)
    .describe("Weight of the free surface's curvature H, relative to its mean."),
  slope: atLeast(0).default(meanMonitor.slope).describe("Weight of the free surface's slope G, relative to its mean."),
  shoreline: atLeast(0).default(meanMonitor.shoreline).describe("Least value of ω at the shoreline."),
  cap: atLeast(1).default(meanMonitor.cap).describe("Greatest value to which slope and curvature raise ω."),
};

const monitor = z.discriminatedUnion("type", [
  z.strictObject({
    type: z
      .literal("mean")
      .default("mean")
      .describe(
        "ω = 1 + √((slope G/Ḡ)² + (curvature H/H̄)²). For bores the slope is left out, and the curvature counts three times.",
      ),
    ...weights,
  }),
  z.strictObject({
    type: z
      .literal("tsunami")
      .describe("As `mean`, but only for waves that can still reach a gauge, a map, a transect or the focus."),
    ...weights,
  }),
  z.strictObject({
    type: z
      .literal("thesis")
      .describe("ω = √(1 + α max(G′, H′)² + δ φ) of Arpaia (2017), where φ is 1 at the shoreline and 0 elsewhere."),
    alpha: atLeast(0).default(thesisMonitor.alpha).describe("α, the weight of slope and curvature."),
    beta: share
      .default(thesisMonitor.beta)
      .describe("β in G′ = min(1, G / (β max G)), where G is the slope of the free surface."),
    gamma: share
      .default(thesisMonitor.gamma)
      .describe("γ in H′ = min(1, H / (γ max H)), where H is the curvature of the free surface."),
    delta: atLeast(0).default(thesisMonitor.delta).describe("δ, the weight of the shoreline."),
  }),
  z.strictObject({
    type: z.literal("assigned").describe("A monitor function given as an expression."),
    omega: expression("plain number", moment).describe("The monitor function ω. Values below 1 count as 1."),
  }),
]);

const background = z
  .literal([1, 2, 4])
  .default(BACKGROUND_PARTS)
  .describe("Maxima and maps are stored on the initial mesh, with each edge cut into this many parts.");

export const adaptSchema = part(
  z.discriminatedUnion("type", [
    only("none").describe("A fixed mesh."),
    z.strictObject({
      type: z
        .enum(couplingNames)
        .describe(
          "The nodes follow the waves. `ale` (arbitrary Lagrangian-Eulerian) moves them within each time step. `rezone` moves them between steps with one conservative remap, and `rezone-full` with five.",
        ),
      monitor: part(monitor)
        .optional()
        .describe(
          "The monitor function ω: the mesh is finest where it is highest. By default `tsunami` in a case with an earthquake or a focus, and otherwise `mean`.",
        ),
      sweeps: count
        .optional()
        .describe(
          "Jacobi sweeps in each solve of the mesh equation; by default 12 under `ale`, 4 under `rezone`, and 2 in each iteration of `rezone-full`.",
        ),
      interval: count
        .optional()
        .describe(
          "Time steps between solves of the mesh equation; by default 5 under `ale` (10 with `rd`), and 1 with rezoning.",
        ),
      remap: z
        .enum(remapNames)
        .optional()
        .describe(
          "Reconstruction in the remap of `rezone` and `rezone-full`; by default `muscl`, which is limited. The others are for comparison.",
        ),
      background,
    }),
    z.strictObject({
      type: z
        .literal("prescribed")
        .describe("The nodes move as expressions prescribe. Boundary nodes must stay on the boundary."),
      x: expression("length", moment).default("x").describe("The x of a node, from its initial x and y, and t."),
      y: expression("length", moment).default("y").describe("The y of a node, from its initial x and y, and t."),
      background,
    }),
  ]),
);

/** With the monitor that suits the case, if it names none. */
export function withMonitor(adapt: z.output<typeof adaptSchema>, isTsunami: boolean) {
  if (adapt.type === "none" || adapt.type === "prescribed") return adapt;
  return { ...adapt, monitor: adapt.monitor ?? monitor.parse({ type: isTsunami ? "tsunami" : "mean" }) };
}
