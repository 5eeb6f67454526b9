// Whether a case is one that the flume can solve: a strip along x, under water, with nothing that varies across it.
import { faultAt, type KeyPath, rangeOf, rounded } from "../../case/case.ts";
import { flumeModelSchema } from "../../case/schema/flume.ts";
import type { FlumeModel } from "../../flume/options.ts";
import { formatPlace } from "../../mesh/geometry.ts";
import type { PreparedCase } from "../../setup/prepare.ts";
import type { Problem } from "../../solver/problem.ts";

export interface Strip {
  model: FlumeModel;
  x: [from: number, to: number];
  /** What each end is, and the width [m] of its sponge. */
  ends: { type: "wall" | "open" | "periodic"; sponge?: number }[];
  /** On the middle line, with levels above sea level. */
  at(x: number): { depth: number; eta: number; u: number; manning: number };
}

/** The keys that the flume obeys, and those that do not change the flow. Any other is refused. */
const KNOWN_KEYS = new Set([
  ...["coordinates", "gravity", "seaLevel", "bed", "initial", "boundaries", "friction", "model", "wavemaker", "sponge"],
  ...["title", "description", "constants", "exact", "mesh", "scheme", "adapt", "breaking", "time", "output", "compare"],
  "parts",
]);
const SOLVER_KEYS = ["tolerance", "maxIterations", "solves"];
/** A field is the same across the strip if it differs by less than this share of its scale. */
const UNIFORM = 1e-6;

const refusal = (prepared: PreparedCase, path: KeyPath, fault: string, remedy = "Remove it") =>
  faultAt(prepared.case, path, `${fault}. ${remedy}, or take another reference than the flume.`);

function modelOf(prepared: PreparedCase): FlumeModel {
  const { model, compare } = prepared.case.spec;
  if (compare?.flume?.model) return compare.flume.model;
  const constants = Object.entries(model).filter(([key]) => !SOLVER_KEYS.includes(key));
  const own = flumeModelSchema.safeParse(Object.fromEntries(constants));
  if (own.success) return own.data;
  throw refusal(prepared, ["model"], `The flume has no model "${model.type}"`, "Name one in compare.flume.model");
}

function checkParts(prepared: PreparedCase): void {
  const { spec } = prepared.case;
  const isAbsent = (value: unknown) =>
    value === undefined ||
    Object(value).type === "none" ||
    (typeof value === "object" && !Object.keys(value ?? {}).length);
  const [unknown] = Object.entries(spec).find(([key, value]) => !KNOWN_KEYS.has(key) && !isAbsent(value)) ?? [];
  if (unknown) throw refusal(prepared, [unknown], "The flume does not have this");
  if (prepared.case.parts?.source) throw refusal(prepared, ["parts", "source"], "The flume does not have this");
  if (prepared.problem.sphere) throw refusal(prepared, ["coordinates"], "The flume is flat", "Take the plane");
  if (!["none", "manning"].includes(spec.friction.type)) {
    throw refusal(prepared, ["friction"], "The flume has only Manning's friction", "Take that");
  }
  const { wavemakers = [] } = prepared.problem;
  if (
    wavemakers.some(({ normal, segment, components }) => segment || normal.y || components.some(({ angle }) => angle))
  ) {
    throw refusal(prepared, ["wavemaker"], "These waves do not run along x", 'Give "x", and no angle or spread');
  }
}

function endsOf(prepared: PreparedCase, span: number[], width: number[]): Strip["ends"] {
  const { mesh, boundaries } = prepared.problem;
  const { edges, sides, names } = mesh.boundary;
  const ends: Strip["ends"] = [];
  sides.forEach((index, k) => {
    const [side, a, b] = [names[index], edges[2 * k], edges[2 * k + 1]];
    const liesOn = (along: Float64Array, [low, high]: number[]) =>
      [low, high].findIndex((at) => Math.abs(along[a] - at) + Math.abs(along[b] - at) < UNIFORM * (high - low));
    const [end, bank] = [liesOn(mesh.x, span), liesOn(mesh.y, width)];
    if (end < 0 && bank < 0) {
      const fault = `At ${formatPlace(mesh.x[a], mesh.y[a])} the outline is not that of a rectangle along x`;
      throw refusal(prepared, ["mesh"], fault, "Take such a rectangle");
    }
    const given = Object.hasOwn(boundaries, side) ? boundaries[side].type : "wall";
    const type = mesh.periodic?.sides.includes(side) ? "periodic" : given;
    const sponge = prepared.case.spec.sponge?.[side];
    if (end < 0 && sponge)
      throw refusal(prepared, ["sponge", side], "A sponge along the strip makes the flow vary in y");
    if (type !== "wall" && type !== "periodic" && (end < 0 || type !== "open")) {
      const remedy =
        end < 0 ? "Make it a wall or periodic" : "Make it a wall, open or periodic, with a wavemaker for waves";
      throw refusal(prepared, ["boundaries", side], `The flume cannot have "${type}" on this side`, remedy);
    }
    if (end < 0) return;
    ends[end] ??= { type, sponge };
    if (ends[end].type !== type || ends[end].sponge !== sponge) {
      throw refusal(prepared, ["boundaries", side], "This end of the strip varies in y", "Make all of it alike");
    }
  });
  return ends;
}

/** Throws an InputError that names what the flume lacks. */
export function stripOf(prepared: PreparedCase): Strip {
  checkParts(prepared);
  const { mesh, seaLevel, gravity, bed } = prepared.problem;
  const between = prepared.problem.between as NonNullable<Problem["between"]>;
  const [span, width] = [rangeOf(mesh.x), rangeOf(mesh.y)];
  const ends = endsOf(prepared, span, width);
  function waterAt(x: number, y = (width[0] + width[1]) / 2) {
    const ground = between.bed(x, y);
    const { eta, u, v } = between.initial(x, y, ground);
    return { depth: seaLevel - ground, eta: eta - seaLevel, u, v, manning: between.manning?.(x, y, ground) ?? 0 };
  }

  const deepest = seaLevel - rangeOf(bed)[0];
  const speed = Math.sqrt(gravity * deepest);
  const fields = [
    ["depth", deepest, ["bed"]],
    ["eta", deepest, ["initial"]],
    ["u", speed, ["initial", "u"]],
    ["manning", 1, ["friction", "n"]],
  ] as const;
  mesh.x.forEach((x, vertex) => {
    const [here, middle] = [waterAt(x, mesh.y[vertex]), waterAt(x)];
    const place = () => formatPlace(x, mesh.y[vertex]);
    if (!(here.depth > 0 && here.depth + here.eta > 0)) {
      const fault = `The flume must be under water, and under sea level, throughout; ${place()} is not`;
      throw refusal(prepared, ["bed"], fault, "End the strip before the shore");
    }
    for (const [name, scale, path] of fields) {
      const gap = Math.abs(here[name] - middle[name]);
      if (gap <= UNIFORM * scale) continue;
      throw refusal(prepared, path, `This varies in y, by ${rounded(gap, 2)} at ${place()}`, "Make it a field of x");
    }
    if (Math.abs(here.v) > UNIFORM * speed) {
      throw refusal(prepared, ["initial", "v"], `The water moves along y at ${place()}`, "Turn the flow along x");
    }
  });
  return { model: modelOf(prepared), x: span, ends, at: (x) => waterAt(Math.max(span[0], Math.min(span[1], x))) };
}
