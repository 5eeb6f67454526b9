// Stands for a later release's mesher. A test file mocks src/mesh/generate.ts with `changeable`.
let share = 1;

const changed = (mesher) => (options) => mesher(share === 1 ? options : { ...options, size: share * options.size });

export const changeable = (real) => ({
  ...real,
  meshRectangle: changed(real.meshRectangle),
  meshPolygon: changed(real.meshPolygon),
});

/** While `work` lasts, the mesher makes shorter edges than it is asked for. */
export async function withOtherMesher(work) {
  share = 0.8;
  try {
    return await work();
  } finally {
    share = 1;
  }
}
