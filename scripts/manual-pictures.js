// Finds a figure in a page of results, and holds it against the picture that the manual shows.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

/** The SVG at `FILE.html > heading > start of the figure's title`. Headings are optional. */
export function figureAt(folder, place) {
  const [file, ...names] = place.split(" > ");
  const marks = [...names.slice(0, -1).map((heading) => `>${heading}</h`), `aria-label="${names.at(-1)}`];
  const html = readFileSync(join(folder, file), "utf8");
  let at = 0;
  for (const mark of marks) {
    at = html.indexOf(mark, at);
    if (at < 0) throw new Error(`There is no figure at ${place}.`);
  }
  const rest = html.slice(html.lastIndexOf("<svg", at));
  let depth = 0;
  for (const { 0: tag, index } of rest.matchAll(/<svg|<\/svg>/g)) {
    depth += tag === "<svg" ? 1 : -1;
    if (depth === 0) return `${rest.slice(0, index + tag.length)}\n`;
  }
}

/** Runs in the browser. Both are drawn at half size, so that a line which has moved by a pixel still overlaps itself. */
function showDifference() {
  const [{ width, height }] = document.images;
  const [first, second] = [...document.images].map((image) => {
    const context = new OffscreenCanvas(width / 2, height / 2).getContext("2d");
    context.drawImage(image, 0, 0, width / 2, height / 2);
    return context.getImageData(0, 0, width / 2, height / 2).data;
  });
  const inked = first.filter((value, k) => Math.min(value, second[k]) < 220).length;
  document.title = first.filter((value, k) => Math.abs(value - second[k]) > 48).length / inked;
}

/** The share of their ink in which two SVG pictures differ, as Chromium draws them. */
export function differenceOf(first, second, folder) {
  if (first === second) return 0;
  const images = [first, second].map(
    (svg) => `<img src="data:image/svg+xml;base64,${Buffer.from(svg).toString("base64")}">`,
  );
  const page = join(folder, "difference.html");
  writeFileSync(page, `${images.join("")}<script>onload = ${showDifference}</script>`);
  const flags = ["--headless", "--no-sandbox", "--disable-gpu", "--dump-dom", pathToFileURL(page).href];
  const shown = execFileSync("chromium", flags, { encoding: "utf8", stdio: "pipe", maxBuffer: 1e8 });
  return Number(shown.match(/<title>(.*?)</)?.[1]);
}
