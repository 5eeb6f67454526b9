// Vincent and Briggs' wave heights, from the published columns to a table with a header.

/** The published y is counted from the basin's wall, which is this far from the shoal's axis [m]. */
const AXIS = 12.5;

/** Each line of the source has y [m] and H/H0. */
export async function sectionFromAxis([source]: Buffer[]): Promise<Buffer> {
  const lines = source.toString("latin1").trim().split("\n");
  const rows = lines.map((line) => line.trim().split(/\s+/).map(Number));
  const written = rows.map(([y, height]) => `${(y - AXIS).toFixed(3)},${height.toFixed(4)}\n`);
  return Buffer.from(`y,H_over_H0\n${written.join("")}`);
}
