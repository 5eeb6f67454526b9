// What a backend can move between its memory and its processors.
import { type Backend, kernel } from "../../kernel/program.ts";
import { parameters, Table } from "../../kernel/table.ts";

/** Of each of the three arrays. Together they are several times any cache. */
const ARRAY_BYTES = 2 ** 28;
const TURNS = 3;
const TURN_SECONDS = 0.1;

export const secondsNow = (): number => performance.now() / 1000;

/** Bytes a second, read and written, of the triad a = b + s c. The best turn counts. */
export async function measureBandwidth(backend: Backend, arrayBytes = ARRAY_BYTES): Promise<number> {
  const rows = arrayBytes / (backend.precision === "f64" ? 8 : 4);
  const [a, b, c] = ["a", "b", "c"].map((name) => new Table(name, rows, ["value"]));
  const factor = parameters("factor", { value: 0 });
  const fill = kernel("fill", rows, (i) => {
    for (const table of [a, b, c]) table[i].value = 1;
  });
  const triad = kernel("triad", rows, (i) => {
    a[i].value = b[i].value + factor[0].value * c[i].value;
  });
  // Each pass needs the end of the one before, so that a backend cannot join two. It also counts them.
  const handOn = kernel("handOn", 1, () => {
    factor[0].value = a[rows - 1].value;
  });

  const device = await backend.load([fill, triad, handOn]);
  try {
    await device.run([fill, triad]);
    let best = 0;
    for (let [passes, turns] = [1, 0]; turns < TURNS; ) {
      const before = (await device.read(factor)).value[0];
      const start = secondsNow();
      await device.run(Array.from({ length: passes }, () => [triad, handOn]).flat());
      const done = (await device.read(factor)).value[0] - before;
      const seconds = secondsNow() - start;
      best = Math.max(best, (3 * arrayBytes * done) / seconds);
      if (seconds > TURN_SECONDS || passes >= 512) turns++;
      else passes *= 2;
    }
    return best;
  } finally {
    device.close();
  }
}
