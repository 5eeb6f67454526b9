// The water along the middle of the domain.
import type { Interval } from "../../io/grid.ts";
import type { Point } from "../../mesh/mesh.ts";
import { GROUND } from "../../plot/colours.ts";
import { linePlot, type Series } from "../../plot/line-plot.ts";
import type { Markup } from "../../plot/markup.ts";
import { drawable, formatDegrees, formatNumber, padded } from "../../plot/numbers.ts";
import { rasterise, sampleRaster, sampleWater } from "../../plot/raster.ts";
import { positionAxis, spansOf } from "../../plot/region.ts";
import type { Scene, Terrain } from "./scene.ts";

export interface Profile {
  bed: Float64Array;
  /** NaN where it is dry. */
  level: Float64Array;
}

export interface CentreLine {
  /** Such as "y = 1.5 m". */
  name: string;
  axis: "x" | "y";
  positions: Float64Array;
  placeAt(position: number): Point;
  sample(terrain: Terrain, level: Float64Array): Profile;
  /** Any values at the fixed places. */
  along(values: Float64Array): Float64Array;
  /** The plot is fitted to `levels`, and shows as much of the bed as comes into it. */
  plot(title: string, bed: Float64Array, levels: Interval, series: Series[], width: number): Markup;
}

const POINTS = 1000;

export function centreLine({ domain, isFlume, fixed }: Scene): CentreLine {
  const { extent, sphere } = domain;
  const [width, height] = spansOf(domain);
  const [along, across] = isFlume && height > width ? (["y", "x"] as const) : (["x", "y"] as const);
  // A raster runs from the west and from the north.
  const [from, to] = along === "x" ? extent.x : [extent.y[1], extent.y[0]];
  const positions = Float64Array.from({ length: POINTS }, (_, k) => from + ((k + 0.5) / POINTS) * (to - from));
  const offset = (extent[across][0] + extent[across][1]) / 2;
  const rasterOn = ({ mesh }: Terrain) =>
    rasterise(mesh, extent, along === "x" ? POINTS : 1, along === "x" ? 1 : POINTS);
  return {
    name: sphere ? formatDegrees(offset, across, 6) : `${across} = ${formatNumber(offset, 9)} m`,
    axis: along,
    positions,
    placeAt: (position) => (along === "x" ? [position, offset] : [offset, position]),
    sample(terrain, level) {
      const raster = rasterOn(terrain);
      const bed = sampleRaster(raster, terrain.bed);
      return { bed, level: sampleWater(raster, level, bed) };
    },
    along: (values) => sampleRaster(rasterOn(fixed), values),
    plot: (title, bed, levels, series, width) =>
      linePlot({
        title,
        width,
        height: 220,
        x: positionAxis(domain, along),
        y: { label: "water level (m)", range: padded(drawable(levels), 0.12) },
        series: [{ x: positions, y: bed, style: "ground", colour: GROUND }, ...series],
      }),
  };
}
