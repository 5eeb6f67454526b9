// Gathers what a picture needs: the runs' frames at one time, the range of colours, and what is drawn over them.
import { drawable } from "../../plot/numbers.ts";
import { arrowLayerOf, differenceLayer, LAYERS, type LayerName } from "../layers.ts";
import { scaleOf } from "../palette.ts";
import type { Fit, Overlay, Sheet, ShownRun, SurveyMark } from "../protocol.ts";
import { commonTimes, frameAt, sharedTimes } from "../timeline.ts";
import { unionOf } from "./camera.ts";
import { ask, askFor, askForArrays, pathOf } from "./client.ts";
import { type Look, numberIn } from "./look.ts";
import { type DrawnOverlay, keeping, type Picture, type PlacedMesh, type Still } from "./picture.ts";

/** While a run goes on, its colours are fitted again each time that its frames have grown by this factor. */
const GROWTH = 1.3;

type Subject = Pick<Still, "run" | "minus">;

export const subjectsOf = (runs: ShownRun[], { compare }: Look): Subject[] =>
  compare === "minus" ? [{ run: runs[0], minus: runs[1] }] : runs.map((run) => ({ run }));

export const timesOf = (runs: ShownRun[], { compare }: Look): number[] =>
  compare === "minus" ? commonTimes(runs[0].times, runs[1].times) : sharedTimes(runs);

const loads = new Map<string, { version: string; loaded: Promise<unknown> }>();

/** Keeps the last thing that was loaded under each name, for as long as its version holds. */
function remembered<T>(name: string, version: string, load: () => Promise<T>): Promise<T> {
  const last = loads.get(name);
  if (last?.version === version) return last.loaded as Promise<T>;
  const loaded = load();
  loads.set(name, { version, loaded });
  loaded.catch(() => loads.get(name)?.loaded === loaded && loads.delete(name));
  return loaded;
}

function fitOf(runs: ShownRun[], layer: LayerName, isDifference: boolean): Promise<Fit> {
  const stageOf = ({ id, stamp, status, times }: ShownRun) =>
    `${id} ${stamp} ${status} ${Math.floor(Math.log(times.length) / Math.log(GROWTH))}`;
  const ids = runs.map(({ id }) => id);
  const query = isDifference ? { layer, run: ids[0], minus: ids[1] } : { layer, run: ids };
  return remembered(`fit ${layer} ${isDifference}`, `${runs.map(stageOf)}`, () => askFor<Fit>("/fit", query));
}

async function withBitmap(overlay: Overlay, index: number): Promise<DrawnOverlay> {
  if (!overlay.picture) return overlay;
  const { size, crop } = overlay.picture;
  const response = await ask(`/overlays/${index}`);
  const form = {
    resizeWidth: size[0],
    resizeHeight: size[1],
    resizeQuality: "high",
    premultiplyAlpha: "premultiply",
  } as const;
  const decoding = crop
    ? createImageBitmap(await response.blob(), ...crop, form)
    : createImageBitmap(new ImageData(new Uint8ClampedArray(await response.arrayBuffer()), ...size), form);
  const bitmap = await decoding.catch(() => {
    throw new Error(`The picture of overlay ${index + 1} is damaged. Export it again.`);
  });
  return { ...overlay, bitmap };
}

const overlaysOf = (): Promise<DrawnOverlay[]> =>
  remembered("overlays", "", async () => Promise.all((await askFor<Overlay[]>("/overlays")).map(withBitmap)));

/** For a server that has been started again, perhaps with other files. */
export const forgetLoads = (): void => loads.clear();

const hasArrows = ({ arrows, tilted, layer }: Look) => arrows && !tilted && arrowLayerOf(layer) !== undefined;

export async function loadStills(runs: ShownRun[], look: Look): Promise<Still[]> {
  const { layer, time } = look;
  const { unit } = LAYERS[layer].colours === "time" ? await fitOf(runs, layer, look.compare === "minus") : {};
  return Promise.all(
    subjectsOf(runs, look).map(async ({ run, minus }, index) => {
      const frame = LAYERS[layer].isMap ? 0 : frameAt(run.times, time);
      const query = { layer, minus: minus?.id, arrows: hasArrows(look) ? 1 : undefined, unit: unit?.[1], frame };
      const version = `${run.id} ${run.stamp}`;
      const [mesh, sheet, survey] = await Promise.all([
        askForArrays<PlacedMesh>(version, pathOf(run, "mesh")),
        askForArrays<Sheet>(`${version} ${minus?.stamp}`, pathOf(run, "sheet"), query),
        run.hasSurvey ? remembered(`survey ${index}`, version, () => askFor<SurveyMark[]>(pathOf(run, "survey"))) : [],
      ]);
      const name = minus ? `${run.name} − ${minus.name}` : run.name;
      return { run, minus, name, time: run.times[frame], mesh, sheet, survey };
    }),
  );
}

/** An end that is not typed is fitted. Undefined if the two make no range. */
export function typedRange(look: Look, fitted: Fit["range"]): { low?: number; high?: number } | undefined {
  const [low, high] = [numberIn(look.low), numberIn(look.high)];
  const width = (high ?? fitted[1]) - (low ?? fitted[0]);
  return width > 0 && width < Infinity ? { low, high } : undefined;
}

const scales = keeping<Picture["scale"]>(1);

export async function loadPicture(runs: ShownRun[], look: Look): Promise<Picture> {
  const { layer: layerName, time, colours, spacing } = look;
  const isDifference = look.compare === "minus";
  const [stills, overlays, fit, levels, speeds] = await Promise.all([
    loadStills(runs, look),
    overlaysOf(),
    fitOf(runs, layerName, isDifference),
    look.tilted ? fitOf(runs, runs.every(({ times }) => times.length) ? "level" : "maxLevel", false) : undefined,
    hasArrows(look) ? fitOf(runs, arrowLayerOf(layerName) as LayerName, isDifference) : undefined,
  ]);
  const own = { ...LAYERS[layerName], unit: fit.unit?.[0] ?? LAYERS[layerName].unit };
  const layer = isDifference ? differenceLayer(own) : own;
  const colouring = { colours, spacing, ...typedRange(look, fit.range) };
  return {
    ...{ layerName, layer, time, stills, overlays },
    domain: unionOf(runs.map((run) => run.domain)),
    scale: scales(fit, JSON.stringify(colouring), () => scaleOf(layer, fit, colouring)),
    fitted: { range: fit.range, speed: speeds && Number(speeds.range[1].toPrecision(1)) },
    levels: drawable(levels?.range ?? [0, 1]),
  };
}
