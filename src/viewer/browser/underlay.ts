// Draws the user's georeferenced pictures, each stretched over its lattice.
import type { Point } from "../../mesh/mesh.ts";
import { pixelOf, type View } from "./camera.ts";
import { type Gl, link, useProgram } from "./gl.ts";
import type { DrawnOverlay } from "./picture.ts";

const VERTEX = `#version 300 es
layout(location = 0) in vec4 corner; // its pixel on the map, and its place in the picture
uniform vec2 box;
out vec2 within;

void main() {
  within = corner.zw;
  gl_Position = vec4(2.0 * corner.x / box.x - 1.0, 1.0 - 2.0 * corner.y / box.y, 0.0, 1.0);
}`;

const FRAGMENT = `#version 300 es
precision highp float;
uniform sampler2D picture;
in vec2 within;
out vec4 colour;

void main() {
  vec4 premultiplied = texture(picture, within);
  colour = vec4(premultiplied.rgb / max(premultiplied.a, 1e-4), premultiplied.a);
}`;

/** Two triangles for each cell whose corners all have a place. JSON has made null of the others. */
function cornersOf(lattice: Point[][], view: View): Float32Array {
  const cells = lattice.length - 1;
  const corners: number[] = [];
  for (let j = 0; j < cells; j++) {
    for (let i = 0; i < cells; i++) {
      const own = [0, 1, 2, 2, 1, 3].map((k) => [i + (k & 1), j + (k >> 1)]);
      if (!own.every(([column, row]) => Number.isFinite(lattice[row][column][0]))) continue;
      for (const [column, row] of own)
        corners.push(...pixelOf(view, lattice[row][column]), column / cells, row / cells);
    }
  }
  return Float32Array.from(corners);
}

export function createUnderlay(gl: Gl): (overlays: DrawnOverlay[], view: View) => void {
  const [program, layout, buffer] = [link(gl, VERTEX, FRAGMENT), gl.createVertexArray(), gl.createBuffer()];
  const textures = new WeakMap<ImageBitmap, WebGLTexture>();

  function bind(bitmap: ImageBitmap): void {
    const texture = textures.get(bitmap) ?? gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, texture);
    if (textures.has(bitmap)) return;
    textures.set(bitmap, texture);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, gl.RGBA, gl.UNSIGNED_BYTE, bitmap);
    gl.generateMipmap(gl.TEXTURE_2D);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
    for (const axis of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T]) gl.texParameteri(gl.TEXTURE_2D, axis, gl.CLAMP_TO_EDGE);
  }

  return (overlays, view) => {
    useProgram(gl, program, { box: [view.box.width, view.box.height] });
    gl.bindVertexArray(layout);
    gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
    gl.enableVertexAttribArray(0);
    gl.vertexAttribPointer(0, 4, gl.FLOAT, false, 0, 0);
    for (const { picture, bitmap } of overlays) {
      if (!picture || !bitmap) continue;
      const corners = cornersOf(picture.lattice, view);
      bind(bitmap);
      gl.bufferData(gl.ARRAY_BUFFER, corners, gl.DYNAMIC_DRAW);
      gl.drawArrays(gl.TRIANGLES, 0, corners.length / 4);
    }
    gl.bindVertexArray(null);
  };
}
