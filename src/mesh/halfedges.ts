// Half-edge e belongs to triangle ⌊e / 3⌋ and runs from vertex triangles[e] to vertex triangles[next(e)].

// These two have no branch, which a walk round a vertex would mispredict.
export const next = (e: number): number => e + 1 - 3 * ((e % 3) >> 1);
export const previous = (e: number): number => e - 1 + 3 * ((2 - (e % 3)) >> 1);

/** 0, 1, 2, … */
export function countUp(length: number): Int32Array {
  const numbers = new Int32Array(length);
  for (let k = 0; k < length; k++) numbers[k] = k;
  return numbers;
}

/** The items with key k are items[start[k]] up to items[start[k + 1]], in their first order. A counting sort. */
export function groupByKey(keys: Int32Array, keyCount: number): { start: Int32Array; items: Int32Array } {
  const start = new Int32Array(keyCount + 2);
  for (let i = 0; i < keys.length; i++) start[keys[i] + 2]++;
  for (let k = 2; k < start.length; k++) start[k] += start[k - 1];
  const items = new Int32Array(keys.length);
  for (let i = 0; i < keys.length; i++) items[start[keys[i] + 1]++] = i;
  return { start, items };
}

/** For each half-edge, the one that runs back along it, or -1. No edge may have more than two triangles. */
export function oppositesOf(triangles: Int32Array, vertexCount: number): Int32Array {
  const opposite = new Int32Array(triangles.length).fill(-1);
  // By vertex: the half-edges that reach it and still wait for their opposites, linked through `following`.
  const waiting = new Int32Array(vertexCount).fill(-1);
  const following = new Int32Array(triangles.length);
  for (let e = 0; e < triangles.length; e++) {
    const from = triangles[e];
    const to = triangles[next(e)];
    let before = -1;
    let back = waiting[from];
    for (; back >= 0 && triangles[back] !== to; back = following[back]) before = back;
    if (back < 0) {
      following[e] = waiting[to];
      waiting[to] = e;
      continue;
    }
    opposite[e] = back;
    opposite[back] = e;
    if (before < 0) waiting[from] = following[back];
    else following[before] = following[back];
  }
  return opposite;
}

/** A function that gives the first half-edge from one vertex to another, or -1. */
export function halfedgeFinder(triangles: Int32Array, vertexCount: number): (from: number, to: number) => number {
  const { start, items } = groupByKey(triangles, vertexCount);
  return (from, to) => {
    for (let k = start[from]; k < start[from + 1]; k++) if (triangles[next(items[k])] === to) return items[k];
    return -1;
  };
}
