// The few things that every use of WebGL needs.
import { pause } from "./elements.ts";

export type Gl = WebGL2RenderingContext;

export function link(gl: Gl, vertex: string, fragment: string): WebGLProgram {
  const program = gl.createProgram();
  for (const [type, source] of [
    [gl.VERTEX_SHADER, vertex],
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

export function useProgram(gl: Gl, program: WebGLProgram, uniforms: Record<string, boolean | number[]>): void {
  gl.useProgram(program);
  for (const [name, value] of Object.entries(uniforms)) {
    const location = gl.getUniformLocation(program, name);
    if (typeof value === "boolean") gl.uniform1i(location, Number(value));
    else gl[`uniform${value.length as 1 | 2 | 3}fv`](location, value);
  }
}

/** Resolves when the drawing is done, so that frames are never asked for faster than they can be drawn. */
export async function finished(gl: Gl): Promise<void> {
  const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0) as WebGLSync;
  gl.flush();
  do await pause(2);
  while (!gl.isContextLost() && gl.getSyncParameter(fence, gl.SYNC_STATUS) !== gl.SIGNALED);
  gl.deleteSync(fence);
}
