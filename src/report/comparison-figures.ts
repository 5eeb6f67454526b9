// The figures of a study, each for its page and as a file for a paper; and how each variant looks in all of them.
import { INK } from "../plot/axes.ts";
import { distinctColour } from "../plot/colours.ts";
import { type LinePlot, linePlot, type Series } from "../plot/line-plot.ts";
import { type Markup, markup } from "../plot/markup.ts";
import type { Comparison, Row } from "../study/compare.ts";
import { refinementSeries } from "../study/orders.ts";
import { inWords } from "../study/words.ts";

/** From the finest mesh of a variant to its coarsest. */
const DASHES = [undefined, "9 3", "4 3", "1.5 2.5", "9 3 1.5 3"];

export type Look = Pick<Series, "label" | "colour" | "dashes">;
export type Album = ReturnType<typeof createAlbum>;

export function createAlbum({ keys, rows }: Comparison) {
  const series = refinementSeries(keys, rows);
  // Where only the mesh varies, each run is a variant, and the line through them is none.
  const isSingle = series.length === 1;
  const variants = series.map(({ settings, rows }, k) => ({
    rows,
    look: { label: inWords(settings), colour: isSingle ? INK : distinctColour(k) },
  }));

  function lookOf(row: Row): Look {
    const label = inWords(keys.map((key, k) => [key, row.values[k]])) || row.label;
    const variant = variants.find(({ rows }) => rows.includes(row)) as (typeof variants)[0];
    const finer = variant.rows.length - 1 - variant.rows.indexOf(row);
    if (isSingle) return { label, colour: distinctColour(finer) };
    return { label, colour: variant.look.colour, dashes: DASHES[finer % DASHES.length] };
  }

  /** By their paths in the study's folder. */
  const files: Record<string, string> = {};
  function draw(name: string, plot: LinePlot): Markup {
    const stem = `figures/${name
      .toLowerCase()
      .replaceAll(/[^a-z\d]+/g, "-")
      .slice(0, 80)}`;
    let file = `${stem}.svg`;
    for (let count = 2; file in files; count++) file = `${stem}-${count}.svg`;
    const picture = linePlot({ ...plot, hidesTitle: true });
    files[file] = `${picture}\n`;
    return markup`<figure><figcaption><b>${plot.title}</b> <a href="${file}">SVG</a></figcaption>${picture}</figure>`;
  }
  return { variants, lookOf, draw, files };
}
