// Moves whole pieces of rows between memory and vectors, which is several times faster than moving single numbers.
//
//     rows of lanes 0-3      joined            even and odd lanes
//     a0 b0 │ a1 b1    →   a0 b0 a1 b1    →    a0 a1 a2 a3
//     a2 b2 │ a3 b3        a2 b2 a3 b3         b0 b1 b2 b3
//
// AVX2 shuffles quickly only within each half of a vector, so there each half is transposed by itself.

export interface Writer {
  lanes: number;
  /** How many lanes a quick shuffle can mix. No piece is longer. */
  group: number;
  /** Declares a constant of a C type, and gives its name. */
  temporary(type: string, expression: string): string;
}

const range = (count: number): number[] => Array.from({ length: count }, (_, k) => k);

/** A vector of the picked lanes of a and b, which have `width` lanes each. */
function shuffle(writer: Writer, a: string, b: string, width: number, picks: number[]): string {
  const type = `real${picks.length}`;
  const lanes = picks.map((pick) => (pick < width ? `${a}[${pick}]` : `${b}[${pick - width}]`));
  return writer.temporary(type, `SHUFFLE(${type}, ${a}, ${b}, (${picks}), (${lanes}))`);
}

/** Shuffles every group alike. `pickOf` counts through a's group and then through b's. */
function shuffleGroups(writer: Writer, a: string, b: string, pickOf: (place: number) => number): string {
  const { lanes, group } = writer;
  const picks = range(lanes).map((lane) => {
    const pick = pickOf(lane % group);
    return lane - (lane % group) + (pick < group ? pick : pick - group + lanes);
  });
  return shuffle(writer, a, b, lanes, picks);
}

/** Which of the joined vectors holds a lane's piece, and from which of its lanes on. */
function placeOf({ group }: Writer, lane: number, length: number): { vector: number; first: number } {
  const within = (lane % group) * length;
  return { vector: Math.floor(within / group), first: lane - (lane % group) + (within % group) };
}

/** Splits the used columns into pieces whose lengths are powers of two. Loads may take unused columns along. */
export function piecesOf(used: boolean[], longest: number, exact: boolean): { start: number; length: number }[] {
  const pieces = [];
  for (let start = 0; start < used.length; start++) {
    if (!used[start]) continue;
    const worthwhile = (length: number): boolean => {
      const count = used.slice(start, start + length).filter(Boolean).length;
      return start + length <= used.length && (exact ? count === length : count > length / 2);
    };
    let length = longest;
    while (!worthwhile(length)) length /= 2;
    pieces.push({ start, length });
    start += length - 1;
  }
  return pieces;
}

/** One vector a column, from each lane's piece of a row, which starts at `addresses[lane]`. */
export function loadColumns(writer: Writer, addresses: string[], length: number): string[] {
  const { lanes } = writer;
  if (length === 1) return [`(reals){ ${addresses.map((address) => `*(${address})`).join(", ")} }`];
  const sources = range(length).map((vector) =>
    addresses.filter((_, lane) => placeOf(writer, lane, length).vector === vector),
  );
  const areHalves = length === writer.group && 2 * length === lanes;
  let vectors = areHalves
    ? sources.map((pair) => writer.temporary(`real${lanes}`, `load_halves(${pair.join(", ")})`))
    : sources.flat().map((address) => writer.temporary(`real${length}`, `*(const real${length} *)(${address})`));
  for (let width = areHalves ? lanes : length; width < lanes; width *= 2) {
    const halves = vectors;
    vectors = range(halves.length / 2).map((k) =>
      shuffle(writer, halves[2 * k], halves[2 * k + 1], width, range(2 * width)),
    );
  }
  for (let round = 1; round < length; round *= 2) {
    const mixed = vectors;
    vectors = [0, 1].flatMap((odd) =>
      range(length / 2).map((k) => shuffleGroups(writer, mixed[2 * k], mixed[2 * k + 1], (place) => 2 * place + odd)),
    );
  }
  return vectors;
}

/** The reverse: vectors that hold the pieces of the lanes' rows. With one group, these follow one another. */
export function interleave(writer: Writer, columns: string[]): string[] {
  const { group } = writer;
  const half = columns.length / 2;
  let vectors = columns;
  for (let round = 1; round < columns.length; round *= 2) {
    const apart = vectors;
    vectors = range(half).flatMap((k) =>
      [0, group / 2].map((first) =>
        shuffleGroups(writer, apart[k], apart[k + half], (place) => first + (place >> 1) + (place & 1) * group),
      ),
    );
  }
  return vectors;
}

/** One lane's piece of a row, out of interleaved vectors. */
export function pieceOf(writer: Writer, vectors: string[], lane: number): string {
  const { vector, first } = placeOf(writer, lane, vectors.length);
  if (vectors.length === 1) return `${vectors[0]}[${first}]`;
  const picks = range(vectors.length).map((k) => first + k);
  return shuffle(writer, vectors[vector], vectors[vector], writer.lanes, picks);
}
