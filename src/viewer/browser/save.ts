// Saves the maps and plots at a size of the user's choice, as a picture or as a video.
import type { Markup } from "../../plot/markup.ts";
import { LAYERS } from "../layers.ts";
import { frameAt } from "../timeline.ts";
import { arrowsIn } from "./arrows.ts";
import { viewOf } from "./camera.ts";
import { drawChart } from "./chart.ts";
import { CHART_NAMES, chartsOf } from "./charts.ts";
import { button, download, input, report, say } from "./elements.ts";
import { loadPicture, timesOf } from "./loader.ts";
import { boxIn, drawOverlay } from "./overlay.ts";
import type { Player } from "./player.ts";
import type { Stage } from "./stage.ts";
import { createSurface } from "./surface.ts";

const MARGIN = 10;
const [FEWEST_PIXELS, MOST_PIXELS] = [400, 8192];
/** A larger picture is laid out as one of about this size, and drawn finer, so that its text stays legible. */
const LAYOUT = { width: 1100, height: 700 };
/** The formats to try, of which the first plays in the most programs. */
const CODECS = ["avc", "vp9", "vp8"] as const;

function chosenCanvas(): HTMLCanvasElement {
  const [width, height] = ["width", "height"].map((id) => Number(input(id).value));
  if (![width, height].every((side) => Number.isInteger(side) && side >= FEWEST_PIXELS && side <= MOST_PIXELS)) {
    throw new Error(`The width and the height must be whole numbers from ${FEWEST_PIXELS} to ${MOST_PIXELS}.`);
  }
  return Object.assign(document.createElement("canvas"), { width, height });
}

async function imageOf(drawing: Markup): Promise<HTMLImageElement> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(String(drawing))}`;
  await image.decode();
  return image;
}

/** Draws what is chosen now, at any time. It has its own maps, so the page may be used meanwhile. */
async function createPainter(stage: Stage, canvas: HTMLCanvasElement) {
  const { runs, curves } = await stage.settle();
  const look = { ...stage.look };
  const density = Math.max(1, Math.min(canvas.width / LAYOUT.width, canvas.height / LAYOUT.height));
  const [width, height] = [canvas.width, canvas.height].map((pixels) => Math.floor(pixels / density) - 2 * MARGIN);
  const context = canvas.getContext("2d", { willReadFrequently: true }) as CanvasRenderingContext2D;
  const maps = stage.panes.map(() => document.createElement("canvas"));
  const surfaces = maps.map(createSurface);
  const scaled = (pixels: number) => Math.round((pixels + MARGIN) * density);
  const put = (image: HTMLImageElement, left: number, top: number) =>
    context.drawImage(image, scaled(left), scaled(top), image.width * density, image.height * density);

  async function paint(time: number): Promise<void> {
    const picture = await loadPicture(runs, { ...look, time });
    const charts = chartsOf(picture, look, curves);
    const shown = CHART_NAMES.flatMap((name) => (charts[name] ? [{ chart: charts[name], window: look[name] }] : []));
    const plotWidth = Math.floor(width / shown.length);
    const plots = await Promise.all(shown.map(({ chart, window }) => imageOf(drawChart(chart, window, plotWidth))));
    const size = {
      width: Math.floor(width / maps.length),
      height: height - Math.max(0, ...plots.map((plot) => plot.height + MARGIN)),
    };
    const view = viewOf(look.camera, picture.domain, boxIn(size, picture.domain));
    context.fillStyle = "#fff";
    context.fillRect(0, 0, canvas.width, canvas.height);
    for (const [k, still] of picture.stills.entries()) {
      await surfaces[k].draw(picture, still, look, view, density);
      context.drawImage(maps[k], scaled(k * size.width + view.box.left), scaled(view.box.top));
      put(await imageOf(drawOverlay(picture, still, look, view, size, arrowsIn(still, view))), k * size.width, 0);
    }
    for (const [k, plot] of plots.entries()) put(plot, k * plotWidth, height - plot.height);
  }
  function close(): void {
    for (const surface of surfaces) surface.close();
  }
  return { paint, close, look, times: timesOf(runs, look), name: stage.fileName() };
}

async function savePicture(stage: Stage): Promise<void> {
  const canvas = chosenCanvas();
  const { paint, close, look, times, name } = await createPainter(stage, canvas);
  await paint(look.time).finally(close);
  const blob = await new Promise<Blob | null>((done) => canvas.toBlob(done));
  if (!blob) throw new Error("The browser could not make a picture of this size. Choose a smaller one.");
  download(blob, `${name}${LAYERS[look.layer].isMap ? "" : `-${frameAt(times, look.time)}`}.png`);
}

/** Every frame gets the same time in the video, however long it took to draw. */
async function saveVideo(stage: Stage, rate: number, signal: AbortSignal): Promise<void> {
  const media = await import("mediabunny");
  const canvas = chosenCanvas();
  if (LAYERS[stage.look.layer].isMap) throw new Error("A map of the whole run makes no video. Choose another layer.");
  if (canvas.width % 2 || canvas.height % 2) throw new Error("The width and the height of a video must be even.");
  const quality = { width: canvas.width, height: canvas.height, bitrate: media.QUALITY_VERY_HIGH };
  const codec = await media.getFirstEncodableVideoCodec([...CODECS], quality);
  if (!codec)
    throw new Error("This browser cannot encode a video of this size. Try a smaller one, or another browser.");
  const format = codec === "avc" ? new media.Mp4OutputFormat() : new media.WebMOutputFormat();
  const output = new media.Output({ format, target: new media.BufferTarget() });
  const source = new media.CanvasSource(canvas, { codec, bitrate: quality.bitrate });
  output.addVideoTrack(source, { frameRate: rate });
  const { paint, close, times, name } = await createPainter(stage, canvas);
  try {
    await output.start();
    for (let frame = 0; frame < times.length && !signal.aborted; frame++) {
      say(`Making the video: frame ${frame + 1} of ${times.length}.`);
      await paint(times[frame]);
      await source.add(frame / rate, 1 / rate);
    }
    say(signal.aborted ? "The video was cancelled." : "The video is made.");
    if (signal.aborted) return;
    await output.finalize();
  } finally {
    close();
    if (output.state === "started") await output.cancel();
  }
  download(new Blob([output.target.buffer as ArrayBuffer], { type: format.mimeType }), name + format.fileExtension);
}

export function listenToSave(stage: Stage, player: Player): void {
  let filming: AbortController | undefined;
  async function save(work: () => Promise<void>): Promise<void> {
    report("save");
    player.stop();
    await work().catch((error) => report("save", error));
  }
  button("png").onclick = () => save(() => savePicture(stage));
  button("video").onclick = async () => {
    if (filming) return filming.abort();
    filming = new AbortController();
    const { signal } = filming;
    button("video").textContent = "Cancel";
    await save(() => saveVideo(stage, player.rate(), signal));
    filming = undefined;
    button("video").textContent = "Save video";
  };
}
