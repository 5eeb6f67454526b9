// Half-edge e belongs to triangle ⌊e / 3⌋ and runs from vertex triangles[e] to vertex triangles[next(e)].

export const next = (e: number): number => (e % 3 === 2 ? e - 2 : e + 1);
export const previous = (e: number): number => (e % 3 === 0 ? e + 2 : e - 1);

/** The items with key k are items[start[k]] up to items[start[k + 1]], in their first order. A counting sort. */
export function groupByKey(keys: Int32Array, keyCount: number): { start: Int32Array; items: Int32Array } {
  const start = new Int32Array(keyCount + 2);
  for (let i = 0; i < keys.length; i++) start[keys[i] + 2]++;
  for (let k = 2; k < start.length; k++) start[k] += start[k - 1];
  const items = new Int32Array(keys.length);
  for (let i = 0; i < keys.length; i++) items[start[keys[i] + 1]++] = i;
  return { start, items };
}

/** A function that gives the first half-edge from one vertex to another, or -1. */
export function halfedgeFinder(triangles: Int32Array, vertexCount: number): (from: number, to: number) => number {
  const { start, items } = groupByKey(triangles, vertexCount);
  return (from, to) => {
    for (let k = start[from]; k < start[from + 1]; k++) if (triangles[next(items[k])] === to) return items[k];
    return -1;
  };
}
