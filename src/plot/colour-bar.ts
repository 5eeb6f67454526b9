import { type Box, drawImage, round, ticksAcross } from "./axes.ts";
import type { ColourScale } from "./colours.ts";
import { type Markup, markup } from "./markup.ts";

/** With its ticks and its label. */
export const COLOUR_BAR_HEIGHT = 50;

/** `strip` is the address of a picture of the scale's colours. */
export function drawColourBar(scale: ColourScale, box: Box, strip: string): Markup {
  const bottom = box.top + box.height;
  const ticks = ticksAcross(scale, box.width).map(({ at, text }) => ({ at: round(box.left + at * box.width), text }));
  const label = scale.exceeded ? `${scale.label}; extremes are off the scale` : scale.label;
  return markup`${drawImage(strip, box)}
<path d="M${box.left} ${box.top}h${box.width}v${box.height}h${-box.width}z${ticks.map(({ at }) => `M${at} ${bottom}v3`)}" fill="none" stroke="#9aa6b0"/>
<g text-anchor="middle">${ticks.map(({ at, text }) => markup`<text x="${at}" y="${bottom + 15}">${text}</text>`)}
<text x="${box.left + box.width / 2}" y="${bottom + 31}">${label}</text></g>`;
}
