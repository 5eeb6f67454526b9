// The viewer's page on a tilted run, and ways to read what it shows.
import { expect } from "vitest";
import { LAYERS } from "../../src/viewer/layers.ts";
import { scaleOf } from "../../src/viewer/palette.ts";
import { newPage, PATIENCE, textsOf, withAll } from "./browsers.ts";
import { SOUTH, WEST } from "./tilted-run.ts";

export const LAND = [205, 197, 180];

/** Expects that a value comes to be so, however long the machine takes. */
export const eventually = (read) => expect.poll(read, PATIENCE);

/** The corners of the lines in an SVG path. */
export const pointsOf = (path) =>
  [...path.matchAll(/(-?[\d.]+) (-?[\d.]+)/g)].map(([, x, y]) => [Number(x), Number(y)]);

export async function openView(context, url, { hash = "", ...options } = {}) {
  const opened = await newPage(context, url, options);
  const { page } = opened;
  /** A change of size is noticed only with the next frame of the browser. */
  const drawn = () =>
    page.evaluate(async () => {
      for (const _ of [1, 2]) await new Promise(requestAnimationFrame);
      while (document.body.ariaBusy !== "false") await new Promise((done) => setTimeout(done, 20));
    });
  await page.goto(url + hash);
  if (!options.isEarly) await drawn();
  const text = async (selector) => (await textsOf(page, selector)).join("\n");
  const boxOf = (selector, index = 0) =>
    withAll(page, selector, (all, k) => all[k].getBoundingClientRect().toJSON(), index);

  /** Where a place is on the page, while the whole domain is in view. It counts from the south-west corner. */
  async function pixelOf(x, y, pane = 0) {
    await drawn();
    const box = await boxOf("canvas", pane);
    const per = Math.min(box.width / 100, box.height / 60);
    return [box.x + box.width / 2 + (x - 50) * per, box.y + box.height / 2 - (y - 30) * per].map(Math.round);
  }
  /** The mean colour of a square of pixels. */
  async function colourAt(x, y, pane = 0, side = 1) {
    function read(canvases, k, [across, down], side) {
      const { left, top } = canvases[k].getBoundingClientRect();
      const copy = new OffscreenCanvas(side, side).getContext("2d", { willReadFrequently: true });
      copy.drawImage(canvases[k], (side >> 1) - Math.floor(across - left), (side >> 1) - Math.floor(down - top));
      const { data } = copy.getImageData(0, 0, side, side);
      return [0, 1, 2].map((part) => data.reduce((sum, byte, i) => sum + (i % 4 === part ? byte : 0), 0) / side ** 2);
    }
    return withAll(page, "canvas", read, pane, await pixelOf(x, y, pane), side);
  }
  /** Gives controls their values at once, without the steps of a user. */
  async function set(values) {
    await page.evaluate((entries) => {
      for (const [id, value] of entries) {
        const control = Object.assign(document.getElementById(id), {
          [typeof value === "boolean" ? "checked" : "value"]: value,
        });
        for (const type of ["input", "change"]) control.dispatchEvent(new Event(type, { bubbles: true }));
      }
    }, Object.entries(values));
    await drawn();
  }
  /** Sets a linear range of colours, and gives what reads a value back from the colour at a place. */
  async function reader(layer, range, colours = LAYERS[layer].colours) {
    await set({ layer, relief: false, low: `${range[0]}`, high: `${range[1]}` });
    const { table } = scaleOf({ ...LAYERS[layer], colours }, { range, extremes: range });
    return async (...place) => {
      const colour = `${await colourAt(...place)}`;
      const step = [...Array(256).keys()].find((k) => `${table.subarray(3 * k, 3 * k + 3)}` === colour);
      return range[0] + ((step + 0.5) / 256) * (range[1] - range[0]);
    };
  }
  /** The mark of this name, in pixels from the middle of the map. */
  async function markOf(name) {
    await drawn();
    const centres = await withAll(page, ".map circle > title", (titles) =>
      titles.map(({ textContent, parentNode }) => {
        const read = (element, key) => Number(element.getAttribute(key));
        const map = parentNode.closest("svg");
        return [
          textContent,
          read(parentNode, "cx") - read(map, "width") / 2,
          read(parentNode, "cy") - read(map, "height") / 2,
        ];
      }),
    );
    return centres.find(([title]) => title.startsWith(name))?.slice(1);
  }
  return { ...opened, drawn, text, boxOf, pixelOf, colourAt, set, reader, markOf };
}

/** A place as the address has it. */
export const placed = (x, y) => `${WEST + x},${SOUTH + y}`;
