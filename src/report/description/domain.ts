// The coordinates, the mesh, the bed, and what stands on the bed.
import { meshQuality } from "../../mesh/quality.ts";
import type { Content } from "../../plot/markup.ts";
import { formatArea, formatLength, formatNumber, formatPosition, rangeOf } from "../../plot/numbers.ts";
import { extentOf } from "../../plot/raster.ts";
import {
  amount,
  byType,
  code,
  counted,
  fileName,
  joined,
  lines,
  plain,
  type Subject,
  settings,
  told,
} from "./words.ts";

export function coordinates({ spec }: Subject): Content {
  return lines(
    byType(spec.coordinates ?? { type: "plane" as const, crs: undefined }, {
      plane: ({ crs }) => ["A plane, with x and y in metres", crs && [" of the projection ", code(crs)]],
      sphere: ({ radius, rotation }) => [
        ["A sphere of radius ", amount(radius, "m"), ", with x and y in degrees east and north, "],
        rotation ? ["and the Coriolis force of a rotation of ", amount(rotation, "rad/s")] : "and no Coriolis force",
      ],
    }),
  );
}

export const gravity = ({ spec }: Subject): Content => lines(["Gravity is ", amount(spec.gravity, "m/s²")]);

export function seaLevel({ spec }: Subject): Content {
  return lines(["Sea level (the still-water level) is at ", amount(spec.seaLevel, "m"), " on the datum of the bed"]);
}

export function mesh({ spec, prepared: { problem } }: Subject): Content {
  const { triangles, vertices, area, edgeLength } = meshQuality(problem.mesh, problem.sphere);
  const { x, y } = extentOf(problem.mesh);
  const [from, to] = [0, 1].map((end) => formatPosition([x[end], y[end]], problem.sphere));
  const [least, mean, most] = [edgeLength.min, edgeLength.mean, edgeLength.max].map((edge) => formatLength(edge, 2));
  return lines(
    `${counted(triangles, "triangle")} and ${counted(vertices, "node")} cover ${formatArea(area)}, from ${from} to ${to}. ` +
      `Edge lengths run from ${least} to ${most}, with a mean of ${mean}`,
    told(spec.mesh, ({ rectangle, polygon, points, geo, file, size, pattern, maxElevation, coast }) => [
      file && ["The mesh is read from ", fileName(file)],
      geo && ["The mesh is made by Gmsh from ", fileName(geo)],
      points && ["The mesh joins the points ", plain(points)],
      rectangle && `The mesh fills a rectangle with ${pattern ? `regular (${pattern})` : "irregular"} triangles`,
      polygon && ["The mesh fills the polygon ", plain(polygon)],
      size !== undefined && [", for a mesh size of ", amount(size, "m")],
      maxElevation !== undefined && [". Land above ", amount(maxElevation, "m"), " is left out"],
      coast === "wall" && ". The mesh ends in a wall at the coast",
    ]),
  );
}

export function bed({ spec, prepared }: Subject): Content {
  const [low, high] = rangeOf(prepared.problem.bed).map((level) => formatNumber(level, 4));
  return lines([
    ["The bed elevation is ", spec.bed === "mesh" ? "that of the mesh's nodes" : amount(spec.bed, "m")],
    low !== high && `. On the mesh it runs from ${low} to ${high} m`,
  ]);
}

export function friction({ spec }: Subject): Content {
  return lines(
    byType(spec.friction, {
      none: () => "None",
      manning: ({ n }) => ["Manning's law. The coefficient n is ", amount(n, "s/m^(1/3)")],
      quadratic: ({ coefficient }) => [
        "Quadratic, with a bed stress ρ f |u| u. The coefficient f is ",
        amount(coefficient),
      ],
      linear: ({ rate }) => ["Linear. The rate at which the discharge decays is ", amount(rate, "1/s")],
    }),
  );
}

export function porous({ spec }: Subject): Content {
  return lines(
    spec.porous &&
      told(spec.porous, ({ porosity, grainSize }) => [
        ["A porous medium from the bed through the surface. The porosity is ", amount(porosity)],
        [", and the grain size is ", amount(grainSize, "m")],
      ]),
  );
}

export function buildings({ spec }: Subject): Content {
  if (!spec.buildings) return undefined;
  const { height, ...footprints } = spec.buildings;
  const effect = height === undefined ? "are holes in the mesh" : ["raise the bed by ", amount(height, "m")];
  return lines(["Buildings, from ", plain(footprints), ", ", effect]);
}

export function bodies({ spec }: Subject): Content {
  return Object.entries(spec.bodies ?? {}).map(([name, body]) =>
    lines(
      told(body, ({ polygon, rectangle, circle, draft, motion }) => [
        [
          "The body ",
          code(name),
          " pierces the surface, with the waterline ",
          settings({ polygon, rectangle, circle }),
        ],
        [". Its draft is ", amount(draft, "m"), ". "],
        byType(motion, {
          fixed: () => "It is fixed",
          forced: ({ heave }) => ["Its heave is forced, and is ", amount(heave, "m")],
          free: ({ heave }) => ["It heaves freely, from an initial heave of ", amount(heave, "m")],
        }),
      ]),
    ),
  );
}

export function thinWalls({ spec }: Subject): Content {
  const walls = (spec.walls ?? []).map(({ crest, coefficient, line, ...others }) => [
    ["A thin wall along ", line ? joined([plain(line), ...[settings(others)].flat()]) : plain(others)],
    [
      ", which water crosses by a weir law with ",
      coefficient ? ["C = ", amount(coefficient, "m^(1/2)/s")] : "a broad crest",
    ],
    [". Its crest level is ", crest === "z" ? "the z of the file's lines" : amount(crest, "m")],
  ]);
  return lines(...walls);
}
