// What the viewer can show. The server and the page both read this list.

export interface Layer {
  title: string;
  unit: string;
  /** The variables that it shows. Two are the parts of a vector, and their length is shown. */
  from: string[];
  /** Whether its variable is worked out from the mesh and the frame, and is not in fields.nc. */
  isDerived?: boolean;
  /** A map of the whole run, on the first mesh, and not a frame. */
  isMap?: boolean;
  /** Whether it counts from sea level. */
  isHeight?: boolean;
  /** Whether it covers the water (the default), the land that was flooded, or all the ground. */
  covers?: "flood" | "ground";
  colours: "signed" | "size" | "depth" | "time" | "relief" | "resolution";
}

const layers = {
  level: { title: "Water level", unit: "m", from: ["eta"], isHeight: true, colours: "signed" },
  depth: { title: "Depth", unit: "m", from: ["depth"], colours: "depth" },
  speed: { title: "Speed", unit: "m/s", from: ["u", "v"], colours: "size" },
  u: { title: "Velocity along x", unit: "m/s", from: ["u"], colours: "signed" },
  v: { title: "Velocity along y", unit: "m/s", from: ["v"], colours: "signed" },
  bed: { title: "Bed elevation", unit: "m", from: ["bed"], isHeight: true, covers: "ground", colours: "relief" },
  size: {
    title: "Mesh size",
    unit: "m",
    from: ["edge_length"],
    isDerived: true,
    covers: "ground",
    colours: "resolution",
  },
  step: { title: "Local time step by CFL", unit: "s", from: ["time_step"], isDerived: true, colours: "resolution" },
  maxLevel: { title: "Highest level", unit: "m", from: ["max_eta"], isMap: true, isHeight: true, colours: "size" },
  flood: {
    title: "Greatest depth on land",
    unit: "m",
    from: ["max_depth"],
    isMap: true,
    covers: "flood",
    colours: "size",
  },
  maxSpeed: { title: "Greatest speed", unit: "m/s", from: ["max_speed"], isMap: true, colours: "size" },
  momentumFlux: {
    title: "Greatest momentum flux",
    unit: "m³/s²",
    from: ["max_momentum_flux"],
    isMap: true,
    colours: "size",
  },
  minLevel: { title: "Lowest level", unit: "m", from: ["min_eta"], isMap: true, isHeight: true, colours: "signed" },
  timeOfHighest: {
    title: "Time of the highest level",
    unit: "s",
    from: ["time_of_max_eta"],
    isMap: true,
    colours: "time",
  },
  arrival: { title: "Time of arrival", unit: "s", from: ["arrival"], isMap: true, colours: "time" },
  height: { title: "Mean wave height", unit: "m", from: ["wave_height"], isMap: true, colours: "size" },
  significantHeight: {
    title: "Significant wave height",
    unit: "m",
    from: ["significant_height"],
    isMap: true,
    colours: "size",
  },
  setup: { title: "Set-up", unit: "m", from: ["setup"], isMap: true, colours: "signed" },
  current: { title: "Mean current", unit: "m/s", from: ["current_u", "current_v"], isMap: true, colours: "size" },
} satisfies Record<string, Layer>;

export type LayerName = keyof typeof layers;
export const LAYERS: Record<LayerName, Layer> = layers;
export const LAYER_NAMES = Object.keys(layers) as LayerName[];

export const labelOf = ({ title, isHeight, unit }: Layer): string =>
  `${title[0].toLowerCase()}${title.slice(1)}${isHeight ? " above sea level" : ""} (${unit})`;

/** What is left of a layer when one run's is taken from another's. */
export const differenceLayer = (layer: Layer): Layer => ({
  ...layer,
  title: `Difference of ${layer.title[0].toLowerCase()}${layer.title.slice(1)}`,
  isHeight: false,
  colours: "signed",
});

/** The layer that gives the arrows over another. Of the maps, only the mean current has a direction. */
export const arrowLayerOf = (name: LayerName): LayerName | undefined =>
  name === "current" ? name : LAYERS[name].isMap ? undefined : "speed";

/** Where it is dry a depth is zero and the bed is the bed, but a level or a velocity means nothing. */
export const lastsWhenDry = ({ from, covers }: Layer): boolean => covers === "ground" || from[0] === "depth";

/** The layer's values, from those of its variables. */
export function layerValues(
  { from, isHeight }: Layer,
  read: (name: string) => Float64Array,
  seaLevel: number,
): Float64Array {
  const [first, second] = from.map(read);
  if (second) return first.map((part, k) => Math.sqrt(part * part + second[k] * second[k]));
  return isHeight ? first.map((level) => level - seaLevel) : first;
}
