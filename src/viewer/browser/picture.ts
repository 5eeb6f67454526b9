// All that one picture shows, loaded and ready to draw.
import type { Interval } from "../../io/grid.ts";
import type { Point } from "../../mesh/mesh.ts";
import type { ColourScale } from "../../plot/colours.ts";
import type { Region } from "../../plot/region.ts";
import type { Layer } from "../layers.ts";
import type { RunInfo, Sheet } from "../protocol.ts";
import type { Camera } from "./camera.ts";
import type { FirstMesh, Probe } from "./client.ts";

export const SWITCHES = ["relief", "edges", "breaking", "gauges", "tilted"] as const;

export type Line = [from: Point, to: Point];

/** What the user has chosen that needs nothing loaded. */
export interface Look extends Record<(typeof SWITCHES)[number], boolean> {
  camera: Camera;
  probe?: Probe;
  line?: Line;
  /** Whether the pointer still holds the end of the line. */
  isLineHeld?: boolean;
}

/** One run's part of the picture. */
export interface Still {
  run: RunInfo;
  /** What tells it from the other run. */
  name: string;
  time: number;
  mesh: FirstMesh;
  sheet: Sheet;
}

export interface Picture {
  domain: Region;
  layer: Layer;
  scale: ColourScale;
  /** Of the water through the run, by which the 3D view scales heights. */
  levels: Interval;
  time: number;
  stills: Still[];
}

export const placedMesh = ({ mesh, sheet }: Still): FirstMesh => ({
  x: sheet.x ?? mesh.x,
  y: sheet.y ?? mesh.y,
  triangles: sheet.triangles ?? mesh.triangles,
});
