// Many quantities that are smooth over a box, each interpolated from its values at the box's Chebyshev nodes.

/** Nodes along each side of a box. */
const ORDER = 6;
export const NODE_COUNT = ORDER * ORDER;
/** The most points that are interpolated at once. */
export const BATCH = 64;

const NODES = Float64Array.from({ length: ORDER }, (_, k) => Math.cos((Math.PI * (k + 0.5)) / ORDER));
const LAGRANGE_SCALES = NODES.map((a) => 1 / NODES.reduce((product, b) => (a === b ? product : product * (a - b)), 1));

export interface Box {
  x: number;
  y: number;
  halfX: number;
  halfY: number;
}

export interface Polynomial {
  box: Box;
  /** Node by node, the same even number of quantities. */
  values: Float64Array;
}

/** Writes the places of the nodes. */
export function placeNodes(box: Box, x: Float64Array, y: Float64Array): void {
  for (let node = 0; node < NODE_COUNT; node++) {
    x[node] = box.x + NODES[node % ORDER] * box.halfX;
    y[node] = box.y + NODES[(node / ORDER) | 0] * box.halfY;
  }
}

const [weightsX, weightsY] = [new Float64Array(ORDER), new Float64Array(ORDER)];
const weights = new Float64Array(BATCH * NODE_COUNT);

/** Writes the quantities at the first `count` places, one place after another. `out` has room for whole fours of places. */
export function interpolate(
  out: Float64Array,
  { box, values }: Polynomial,
  x: Float64Array,
  y: Float64Array,
  count: number,
): void {
  for (let point = 0; point < count; point++) {
    lagrangeWeights(weightsX, box.halfX > 0 ? (x[point] - box.x) / box.halfX : 0);
    lagrangeWeights(weightsY, box.halfY > 0 ? (y[point] - box.y) / box.halfY : 0);
    for (let row = 0, k = point * NODE_COUNT; row < ORDER; row++) {
      for (let column = 0; column < ORDER; column++) weights[k++] = weightsY[row] * weightsX[column];
    }
  }
  for (let point = 0; point < count; point += 4) weighFour(out, weights, values, point);
}

function lagrangeWeights(out: Float64Array, s: number): void {
  for (let node = 0; node < ORDER; node++) {
    let weight = LAGRANGE_SCALES[node];
    for (let other = 0; other < ORDER; other++) if (other !== node) weight *= s - NODES[other];
    out[node] = weight;
  }
}

/** Takes four points and two quantities at a time, so that the sums stay in registers. */
function weighFour(out: Float64Array, weights: Float64Array, values: Float64Array, point: number): void {
  const nodes = ORDER * ORDER;
  const width = (values.length / nodes) | 0;
  for (let k = 0; k < width; k += 2) {
    // biome-ignore format: a row for each quantity
    let a0 = 0, a1 = 0, a2 = 0, a3 = 0,
        b0 = 0, b1 = 0, b2 = 0, b3 = 0;
    for (let at = k, node = point * nodes; at < values.length; at += width, node++) {
      const a = values[at];
      const b = values[at + 1];
      const w0 = weights[node];
      const w1 = weights[node + nodes];
      const w2 = weights[node + 2 * nodes];
      const w3 = weights[node + 3 * nodes];
      a0 += w0 * a;
      a1 += w1 * a;
      a2 += w2 * a;
      a3 += w3 * a;
      b0 += w0 * b;
      b1 += w1 * b;
      b2 += w2 * b;
      b3 += w3 * b;
    }
    const first = point * width + k;
    out[first] = a0;
    out[first + 1] = b0;
    out[first + width] = a1;
    out[first + width + 1] = b1;
    out[first + 2 * width] = a2;
    out[first + 2 * width + 1] = b2;
    out[first + 3 * width] = a3;
    out[first + 3 * width + 1] = b3;
  }
}
