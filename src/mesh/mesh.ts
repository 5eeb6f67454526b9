export type Point = readonly [x: number, y: number];

/** An outer ring and then its holes, each either way round and without a repeat of its first point. */
export type Polygon = readonly (readonly Point[])[];

/** Triangles in the plane of the case's coordinates. Plain data: no geometry is derived here. */
export interface Mesh {
  /** Vertex positions. Every vertex belongs to a triangle. */
  x: Float64Array;
  y: Float64Array;
  /** Three vertices a triangle, counter-clockwise. */
  triangles: Int32Array;
  boundary: MeshBoundary;
  /**
   * The inner edges that follow the lines given to the mesher: two vertices an edge, in the line's direction, and the
   * index of each edge's line. An edge on which lines run together is listed for each of them.
   */
  lines?: { edges: Int32Array; owners: Int32Array };
  /** What was lost in making it. A run that goes on with this mesh says so again. */
  warnings?: string[];
  /** Elevation of each vertex, where the source of the mesh gives one. */
  z?: Float64Array;
  /**
   * On a periodic mesh, the lowest-numbered vertex that is the same place as each vertex (mostly itself).
   * The joined sides stay in `boundary`, and their names are in `sides`.
   */
  periodic?: { twin: Int32Array; sides: string[] };
}

/** Every edge that belongs to just one triangle. */
export interface MeshBoundary {
  /** Two vertices an edge, with the domain on the left. */
  edges: Int32Array;
  /** For each edge, its index in `names`. */
  sides: Int32Array;
  names: string[];
}
