// Draws one run's water and bed on a canvas, with WebGL 2.
import type { Extent } from "../../io/grid.ts";
import { STEPS } from "../../plot/colours.ts";
import { spansOf } from "../../plot/region.ts";
import { pixelOf, type View } from "./camera.ts";
import { edgesOf, shadingOf } from "./geometry.ts";
import { type Look, type Picture, placedMesh, type Still } from "./picture.ts";
import { ATTRIBUTES, LINES, NO_VALUE, SURFACE, VERTEX } from "./shaders.ts";

type Gl = WebGL2RenderingContext;

/** In the 3D view, the waves stand this share of the domain's length high. */
const WAVE_HEIGHT = 0.03;
/** Leaves room for the corners of a domain that is turned. */
const TILTED_SIZE = 0.85;

/** Still water is nearly white, and must not look like the land that was left out of the mesh. */
function tintExtent(gl: Gl, { x, y }: Extent, view: View): void {
  const [left, top] = pixelOf(view, [x[0], y[1]]).map((pixels) => Math.ceil(pixels * devicePixelRatio));
  const [right, bottom] = pixelOf(view, [x[1], y[0]]).map((pixels) => Math.floor(pixels * devicePixelRatio));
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

function link(gl: Gl, fragment: string): WebGLProgram {
  const program = gl.createProgram();
  for (const [type, source] of [
    [gl.VERTEX_SHADER, VERTEX],
    [gl.FRAGMENT_SHADER, fragment],
  ] as const) {
    const shader = gl.createShader(type) as WebGLShader;
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  if (gl.getProgramParameter(program, gl.LINK_STATUS)) return program;
  const logs = gl.getAttachedShaders(program)?.map((shader) => gl.getShaderInfoLog(shader));
  throw new Error(`WebGL refused the viewer's shaders: ${logs?.join("")}${gl.getProgramInfoLog(program)}`);
}

function setUniforms(gl: Gl, program: WebGLProgram, uniforms: Record<string, boolean | number[]>): void {
  for (const [name, value] of Object.entries(uniforms)) {
    const location = gl.getUniformLocation(program, name);
    if (typeof value === "boolean") gl.uniform1i(location, Number(value));
    else gl[`uniform${value.length as 1 | 2 | 3}fv`](location, value);
  }
}

function uniformsOf({ domain, layer, scale, levels }: Picture, { run }: Still, look: Look, view: View) {
  const { tilted, camera } = look;
  const { range, knee = 0 } = scale;
  const per = view.per.map((pixels) => pixels * (tilted ? TILTED_SIZE : 1));
  const { x, y } = domain.extent;
  const length = Math.max(per[0] * (x[1] - x[0]), per[1] * (y[1] - y[0]));
  const [low, high] = layer.covers === "ground" ? range : levels;
  const height = WAVE_HEIGHT * Math.min(length, 3 * view.box.width);
  return {
    centre: view.centre.map((position, k) => position - run.origin[k]),
    per,
    box: [view.box.width, view.box.height],
    angles: tilted ? [camera.turn, camera.tilt] : [0, 0],
    lift: [(low + high) / 2, (high - low) / 2, tilted ? height : 0],
    reach: [3 * length],
    scale: [...range.map((end) => (knee ? Math.asinh(end / knee) : end)), knee],
    relief: [Number(look.relief)],
    density: [devicePixelRatio],
    showsGround: layer.covers === "ground",
    showsFlood: layer.covers === "flood",
    showsShore: Boolean(layer.isMap),
    showsBreaking: look.breaking && run.breaks && !layer.isMap,
    isTilted: tilted,
  };
}

/** Resolves when the drawing is done, so that frames are never asked for faster than they can be drawn. */
async function finished(gl: Gl): Promise<void> {
  const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0) as WebGLSync;
  gl.flush();
  do await new Promise((resume) => setTimeout(resume, 2));
  while (!gl.isContextLost() && gl.getSyncParameter(fence, gl.SYNC_STATUS) !== gl.SIGNALED);
  gl.deleteSync(fence);
}

export function createSurface(canvas: HTMLCanvasElement) {
  const context = canvas.getContext("webgl2", { alpha: false, antialias: false, preserveDrawingBuffer: true });
  if (!context) throw new Error("This browser gives no WebGL 2. Turn on its hardware acceleration, or try another.");
  const gl = context;
  const programs = { surface: link(gl, SURFACE), lines: link(gl, LINES) };
  const buffers = ATTRIBUTES.map(() => gl.createBuffer());
  const [triangles, edges] = [gl.createBuffer(), gl.createBuffer()];
  gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
  gl.blendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA);
  gl.enable(gl.BLEND);
  gl.enable(gl.DEPTH_TEST);
  let held: Still | undefined;
  let drawnWith = "";
  let edgeCount = 0;

  function fill(buffer: WebGLBuffer, indices: Int32Array | Uint32Array): number {
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, buffer);
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, indices, gl.STATIC_DRAW);
    return indices.length;
  }

  function upload(still: Still): void {
    const { run, sheet } = still;
    const placed = placedMesh(still);
    if (held?.run.stamp !== run.stamp || held.sheet.triangles !== sheet.triangles) {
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
  return function draw(picture: Picture, still: Still, look: Look, view: View): Promise<void> {
    if (gl.isContextLost())
      throw new Error("The browser took WebGL away, perhaps for want of memory. Reload the page.");
    const uniforms = uniformsOf(picture, still, look, view);
    // A new place or section changes nothing here, and a large mesh is slow to draw.
    const settings = JSON.stringify([uniforms, look.edges]);
    if (held?.sheet !== still.sheet) upload(still);
    else if (settings === drawnWith) return Promise.resolve();
    drawnWith = settings;
    if (look.edges) edgeCount ||= fill(edges, edgesOf(placedMesh(still)));
    const [width, height] = [view.box.width, view.box.height].map((pixels) => Math.round(pixels * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    gl.viewport(0, 0, width, height);
    gl.clearColor(1, 1, 1, 1);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    if (!look.tilted) tintExtent(gl, still.run.domain.extent, view);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGB8, STEPS, 1, 0, gl.RGB, gl.UNSIGNED_BYTE, picture.scale.table);
    function pass(program: WebGLProgram, mode: number, indices: WebGLBuffer, count: number): void {
      gl.useProgram(program);
      setUniforms(gl, program, { ...uniforms, isLines: mode === gl.LINES });
      gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, indices);
      gl.drawElements(mode, count, gl.UNSIGNED_INT, 0);
    }
    pass(programs.surface, gl.TRIANGLES, triangles, placedMesh(still).triangles.length);
    if (look.edges) pass(programs.lines, gl.LINES, edges, edgeCount);
    return finished(gl);
  };
}
