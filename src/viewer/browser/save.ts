// Saves what the page shows, as a picture or as a video.

const MARGIN = 10;
/** The formats to try, of which the first plays in the most programs. */
const CODECS = ["avc", "vp9", "vp8"] as const;

function download(blob: Blob, name: string): void {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Its sides are even, as videos need. */
function canvasFor(part: HTMLElement): HTMLCanvasElement {
  const even = (pixels: number) => 2 * Math.ceil(((pixels + 2 * MARGIN) * devicePixelRatio) / 2);
  return Object.assign(document.createElement("canvas"), {
    width: even(part.clientWidth),
    height: even(part.clientHeight),
  });
}

async function imageOf(drawing: Element): Promise<CanvasImageSource> {
  if (drawing instanceof HTMLCanvasElement) return drawing;
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(drawing))}`;
  await image.decode();
  return image;
}

/** Copies the maps and plots, each to its place. */
async function copy(part: HTMLElement, canvas: HTMLCanvasElement): Promise<void> {
  const origin = part.getBoundingClientRect();
  const context = canvas.getContext("2d", { willReadFrequently: true }) as CanvasRenderingContext2D;
  context.fillStyle = "#fff";
  context.fillRect(0, 0, canvas.width, canvas.height);
  const scaled = (pixels: number) => Math.round(pixels * devicePixelRatio);
  for (const drawing of part.querySelectorAll("div > canvas, div > svg")) {
    const { left, top, width, height } = drawing.getBoundingClientRect();
    const [x, y] = [left - origin.left + MARGIN, top - origin.top + MARGIN].map(scaled);
    context.drawImage(await imageOf(drawing), x, y, scaled(width), scaled(height));
  }
}

export async function savePicture(part: HTMLElement, name: string): Promise<void> {
  const canvas = canvasFor(part);
  await copy(part, canvas);
  const blob = await new Promise<Blob | null>((done) => canvas.toBlob(done));
  if (!blob) throw new Error("The browser could not make a picture of this size. Make the window smaller.");
  download(blob, `${name}.png`);
}

export interface Film {
  frames: number;
  /** Frames a second. */
  rate: number;
  /** Puts a frame on the page. */
  show(frame: number): Promise<void>;
  signal: AbortSignal;
}

/** Every frame gets the same time in the video, however long it took to draw. */
export async function saveVideo(part: HTMLElement, name: string, { frames, rate, show, signal }: Film): Promise<void> {
  const media = await import("mediabunny");
  const canvas = canvasFor(part);
  const quality = { width: canvas.width, height: canvas.height, bitrate: media.QUALITY_VERY_HIGH };
  const codec = await media.getFirstEncodableVideoCodec([...CODECS], quality);
  if (!codec)
    throw new Error("This browser cannot encode a video of this size. Try a smaller window, or another browser.");
  const format = codec === "avc" ? new media.Mp4OutputFormat() : new media.WebMOutputFormat();
  const output = new media.Output({ format, target: new media.BufferTarget() });
  const source = new media.CanvasSource(canvas, { codec, bitrate: quality.bitrate });
  output.addVideoTrack(source, { frameRate: rate });
  await output.start();
  try {
    for (let frame = 0; frame < frames && !signal.aborted; frame++) {
      await show(frame);
      await copy(part, canvas);
      await source.add(frame / rate, 1 / rate);
    }
    if (signal.aborted) return;
    await output.finalize();
  } finally {
    if (output.state === "started") await output.cancel();
  }
  download(new Blob([output.target.buffer as ArrayBuffer], { type: format.mimeType }), name + format.fileExtension);
}
