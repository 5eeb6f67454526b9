// Draws one run's water and bed on a canvas, with WebGL 2.
import type { Extent } from "../../io/grid.ts";
import { STEPS } from "../../plot/colours.ts";
import { spansOf } from "../../plot/region.ts";
import { pixelOf, type View } from "./camera.ts";
import { edgesOf, shadingOf } from "./geometry.ts";
import { finished, type Gl, link, useProgram } from "./gl.ts";
import type { Look } from "./look.ts";
import { type Picture, placedMesh, type Still } from "./picture.ts";
import { ATTRIBUTES, LINES, NO_VALUE, SURFACE, VERTEX } from "./shaders.ts";
import { createUnderlay } from "./underlay.ts";

/** In the 3D view, the waves stand this share of the domain's length high. */
const WAVE_HEIGHT = 0.03;
/** Leaves room for the corners of a domain that is turned. */
const TILTED_SIZE = 0.85;

/** Still water is nearly white, and must not look like the land that was left out of the mesh. */
function tintExtent(gl: Gl, { x, y }: Extent, view: View, density: number): void {
  const [left, top] = pixelOf(view, [x[0], y[1]]).map((pixels) => Math.ceil(pixels * density));
  const [right, bottom] = pixelOf(view, [x[1], y[0]]).map((pixels) => Math.floor(pixels * density));
  gl.enable(gl.SCISSOR_TEST);
  gl.scissor(left, gl.drawingBufferHeight - bottom, Math.max(0, right - left), Math.max(0, bottom - top));
  gl.clearColor(0.9, 0.885, 0.85, 1);
  gl.clear(gl.COLOR_BUFFER_BIT);
  gl.disable(gl.SCISSOR_TEST);
}

function marked(values: Float32Array): Float32Array {
  const copy = values.slice();
  for (let k = 0; k < copy.length; k++) if (Number.isNaN(copy[k])) copy[k] = NO_VALUE;
  return copy;
}

function uniformsOf(
  { domain, layer, scale, levels }: Picture,
  { run, minus }: Still,
  look: Look,
  view: View,
  density: number,
) {
  const { tilted, camera } = look;
  const { range, knee = 0, log = false } = scale;
  const per = view.per.map((pixels) => pixels * (tilted ? TILTED_SIZE : 1));
  const { x, y } = domain.extent;
  const length = Math.max(per[0] * (x[1] - x[0]), per[1] * (y[1] - y[0]));
  const isOfBed = layer.colours === "relief";
  const [low, high] = isOfBed ? range : levels;
  const height = WAVE_HEIGHT * Math.min(length, 3 * view.box.width);
  return {
    centre: view.centre.map((position, k) => position - run.origin[k]),
    per,
    box: [view.box.width, view.box.height],
    angles: tilted ? [camera.turn, camera.tilt] : [0, 0],
    lift: [(low + high) / 2, (high - low) / 2, tilted ? height : 0],
    reach: [3 * length],
    scale: [...range.map((end) => (knee ? Math.asinh(end / knee) : log ? Math.log(end) : end)), knee],
    isLog: log,
    opacity: [Number(look.opacity) / 100 || 0],
    relief: [Number(look.relief)],
    density: [density],
    showsGround: layer.covers === "ground",
    showsFlood: layer.covers === "flood",
    showsShore: Boolean(layer.isMap),
    showsBreaking: look.breaking && run.breaks && !layer.isMap && !minus,
    isTilted: tilted,
  };
}

export function createSurface(canvas: HTMLCanvasElement) {
  const context = canvas.getContext("webgl2", { alpha: false, antialias: false, preserveDrawingBuffer: true });
  if (!context) throw new Error("This browser gives no WebGL 2. Turn on its hardware acceleration, or try another.");
  const gl = context;
  const programs = { surface: link(gl, VERTEX, SURFACE), lines: link(gl, VERTEX, LINES) };
  const buffers = ATTRIBUTES.map(() => gl.createBuffer());
  const [triangles, edges] = [gl.createBuffer(), gl.createBuffer()];
  const colours = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, colours);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
  gl.blendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA);
  gl.enable(gl.BLEND);
  gl.enable(gl.DEPTH_TEST);
  gl.depthFunc(gl.LEQUAL);
  let drawUnderlay: ReturnType<typeof createUnderlay> | undefined;
  let held: Still | undefined;
  let drawnWith: unknown[] = [];
  let edgeCount = 0;

  function fill(buffer: WebGLBuffer, indices: Int32Array | Uint32Array): number {
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, buffer);
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, indices, gl.STATIC_DRAW);
    return indices.length;
  }

  function upload(still: Still): void {
    const { run, sheet } = still;
    const placed = placedMesh(still);
    if (!held || placedMesh(held).triangles !== placed.triangles) {
      fill(triangles, placed.triangles);
      edgeCount = 0;
    }
    const { x, y } = run.domain.extent;
    const [width, height] = spansOf(run.domain);
    const arrays = {
      ...placed,
      ...shadingOf(placed, sheet.bed, [width / (x[1] - x[0]), height / (y[1] - y[0])]),
      value: marked(sheet.value),
      level: marked(sheet.level),
      bed: sheet.bed,
      masked: sheet.masked ?? new Float32Array(sheet.bed.length),
      mask: sheet.mask ?? new Float32Array(sheet.bed.length),
    };
    for (const [location, name] of ATTRIBUTES.entries()) {
      gl.bindBuffer(gl.ARRAY_BUFFER, buffers[location]);
      gl.bufferData(gl.ARRAY_BUFFER, arrays[name], gl.DYNAMIC_DRAW);
      gl.enableVertexAttribArray(location);
      gl.vertexAttribPointer(location, 1, gl.FLOAT, false, 0, 0);
    }
    held = still;
  }

  /** The canvas holds the picture as soon as this returns, for whatever copies it. */
  function draw(picture: Picture, still: Still, look: Look, view: View, density: number): Promise<void> {
    if (gl.isContextLost())
      throw new Error("The browser took WebGL away, perhaps for want of memory. Reload the page.");
    const uniforms = uniformsOf(picture, still, look, view, density);
    const hasPictures = look.overlays && !look.tilted && picture.overlays.some(({ bitmap }) => bitmap);
    // A new place or section changes nothing here, and a large mesh is slow to draw.
    const settings = [JSON.stringify([uniforms, look.edges, hasPictures]), picture.scale.table, picture.overlays];
    if (held?.sheet !== still.sheet) upload(still);
    else if (settings.every((each, k) => each === drawnWith[k])) return Promise.resolve();
    drawnWith = settings;
    if (look.edges) edgeCount ||= fill(edges, edgesOf(placedMesh(still)));
    const [width, height] = [view.box.width, view.box.height].map((pixels) => Math.round(pixels * density));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    if (gl.drawingBufferWidth < width || gl.drawingBufferHeight < height) {
      throw new Error("This browser cannot draw a map of this size. Choose a smaller one.");
    }
    gl.viewport(0, 0, width, height);
    gl.clearColor(1, 1, 1, 1);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    if (!look.tilted) tintExtent(gl, still.run.domain.extent, view, density);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGB8, STEPS, 1, 0, gl.RGB, gl.UNSIGNED_BYTE, picture.scale.table);
    function pass(
      program: WebGLProgram,
      mode: number,
      indices: WebGLBuffer,
      count: number,
      isOverPicture = false,
    ): void {
      useProgram(gl, program, { ...uniforms, isOverPicture, isLines: mode === gl.LINES });
      gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, indices);
      gl.drawElements(mode, count, gl.UNSIGNED_INT, 0);
    }
    pass(programs.surface, gl.TRIANGLES, triangles, placedMesh(still).triangles.length);
    if (hasPictures) {
      // The pictures cover the land, and the colours are laid over them again.
      drawUnderlay ??= createUnderlay(gl);
      drawUnderlay(picture.overlays, view);
      gl.bindTexture(gl.TEXTURE_2D, colours);
      pass(programs.surface, gl.TRIANGLES, triangles, placedMesh(still).triangles.length, true);
    }
    if (look.edges) pass(programs.lines, gl.LINES, edges, edgeCount);
    return finished(gl);
  }

  // A browser allows a page only a few contexts.
  return { draw, close: () => gl.getExtension("WEBGL_lose_context")?.loseContext() };
}
