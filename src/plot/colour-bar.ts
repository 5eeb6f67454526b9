import { type Box, CHARACTER, drawImage, round, ticksAcross } from "./axes.ts";
import type { ColourScale } from "./colours.ts";
import { type Markup, markup } from "./markup.ts";

/** With its ticks and its label. */
export const COLOUR_BAR_HEIGHT = 50;

/** Zero comes first, and then those far from it. One that would print over another is left out. */
function legibleTicks(scale: ColourScale, { left, width }: Box): { at: number; text: string }[] {
  const all = ticksAcross(scale, width).map(({ at, text }) => ({ at: round(left + at * width), text }));
  const zero = all.find(({ text }) => text === "0");
  const rank = (tick: (typeof all)[number]) => (tick === zero ? Infinity : Math.abs(tick.at - (zero?.at ?? left)));
  // A number counts as wide as its negative, so that the two stay or go together.
  const widthOf = ({ text }: { text: string }) => CHARACTER * (1 + text.replace(/^−/, "").length);
  const kept: typeof all = [];
  for (const tick of all.toSorted((a, b) => rank(b) - rank(a))) {
    const gapTo = (other: typeof tick) => Math.abs(other.at - tick.at) - (widthOf(tick) + widthOf(other)) / 2;
    if (kept.every((other) => gapTo(other) >= 2)) kept.push(tick);
  }
  return all.filter((tick) => kept.includes(tick));
}

/** `strip` is the address of a picture of the scale's colours. */
export function drawColourBar(scale: ColourScale, box: Box, strip: string): Markup {
  const bottom = box.top + box.height;
  const ticks = legibleTicks(scale, box);
  const label = scale.exceeded ? `${scale.label}; extremes are off the scale` : scale.label;
  return markup`${drawImage(strip, box)}
<path d="M${box.left} ${box.top}h${box.width}v${box.height}h${-box.width}z${ticks.map(({ at }) => `M${at} ${bottom}v3`)}" fill="none" stroke="#9aa6b0"/>
<g text-anchor="middle">${ticks.map(({ at, text }) => markup`<text x="${at}" y="${bottom + 15}">${text}</text>`)}
<text x="${box.left + box.width / 2}" y="${bottom + 31}">${label}</text></g>`;
}
