// Three users, each with one kind of device. They can all do the same things.
import { setTimeout } from "node:timers/promises";
import { expect } from "vitest";
import { withAll } from "./browsers.ts";

/** The list of a select is a window of the browser's own, which a driver cannot point at. */
const choosing = (page) => (selector, value) => page.select(selector, value);

/** The middle of an element, once that is what a pointer there would hit. */
async function aimAt({ page, drawn }, selector) {
  await drawn();
  const [x, y, isHit] = await withAll(page, selector, ([element]) => {
    element.scrollIntoView({ block: "nearest" });
    const { left, top, width, height } = element.getBoundingClientRect();
    const middle = [left + width / 2, top + height / 2].map(Math.round);
    return [...middle, (element.closest(".map") ?? element).contains(document.elementFromPoint(...middle))];
  });
  expect(isHit, `${selector} can be reached`).toBe(true);
  return [x, y];
}

function pointerUser(view, { tap, drag, spread }) {
  const { page } = view;
  const press = async (selector) => tap(await aimAt(view, selector));
  return {
    press,
    choose: choosing(page),
    async type(selector, text) {
      await press(selector);
      await page.$eval(selector, (field) => field.select());
      await page.keyboard.type(`${text}\n`);
    },
    async lastFrame() {
      const [[, y], { left, right }] = [await aimAt(view, "#frame"), await view.boxOf("#frame")];
      await drag([Math.round(left + 8), y], [Math.round(right - 2), y]);
    },
    /** As far as an arrow key goes. */
    async pan(selector) {
      const [x, y] = await aimAt(view, selector);
      await drag([x + 40, y], [x, y]);
    },
    zoom: async (selector) => spread(await aimAt(view, selector), 1.6),
    mark: async () => tap(await aimAt(view, "canvas")),
    async section() {
      await press("#section");
      const [x, y] = await aimAt(view, "canvas");
      await drag([x, y], [x + 40, y]);
    },
    closeMenu: () => press("#title"),
  };
}

function mouse(view) {
  const { mouse } = view.page;
  return pointerUser(view, {
    tap: (at) => mouse.click(...at),
    async drag(from, to) {
      await mouse.move(...from);
      await mouse.down();
      await mouse.move(...to, { steps: 2 });
      await mouse.up();
    },
    async spread(at, factor) {
      await mouse.move(...at);
      await mouse.wheel({ deltaY: -Math.round(500 * Math.log(factor)) });
    },
  });
}

function touch(view) {
  const { touchscreen } = view.page;
  /** Each path is that of one finger. */
  async function slide(...paths) {
    const fingers = [];
    for (const [start] of paths) fingers.push(await touchscreen.touchStart(...start));
    for (const share of [0.5, 1]) {
      for (const [k, [from, to]] of paths.entries())
        await fingers[k].move(...from.map((p, i) => p + share * (to[i] - p)));
    }
    // The fingers rest before they lift. On a busy machine a moving one starts a fling, and the next tap only stops that.
    await setTimeout(200);
    for (const finger of fingers) await finger.end();
  }
  return pointerUser(view, {
    tap: (at) => touchscreen.tap(...at),
    drag: (from, to) => slide([from, to]),
    spread: ([x, y], factor) => slide(...[-50, 50].map((reach) => [1, factor].map((each) => [x + each * reach, y]))),
  });
}

function keyboard({ page, drawn }) {
  const keys = async (...names) => {
    for (const name of names) await page.keyboard.press(name);
  };
  /** By Tab or Shift+Tab, whichever way it lies. Every stop must show that it has the focus, and have a name. */
  async function focus(selector) {
    await drawn();
    const look = ([target]) => {
      const own = document.activeElement;
      const name = own.ariaLabel || own.labels?.[0]?.textContent || own.textContent;
      const isMarked = own === document.body || (getComputedStyle(own).outlineStyle === "solid" && Boolean(name));
      const isBehind = Boolean(own.compareDocumentPosition(target) & Node.DOCUMENT_POSITION_PRECEDING);
      return { isThere: own === target, isBehind, isMarked, id: own.id };
    };
    for (let presses = 0; presses < 60; presses++) {
      const { isThere, isBehind, isMarked, id } = await withAll(page, selector === "canvas" ? ".map" : selector, look);
      expect(isMarked, `#${id} shows its focus and has a name`).toBe(true);
      if (isThere) return;
      if (isBehind) await page.keyboard.down("Shift");
      await keys("Tab");
      if (isBehind) await page.keyboard.up("Shift");
    }
    throw new Error(`Tab does not reach ${selector}.`);
  }
  const at = async (selector, ...names) => focus(selector).then(() => keys(...names));
  return {
    press: (selector) => at(selector, " "),
    async choose(selector, value) {
      await focus(selector);
      const steps = await page.$eval(
        selector,
        (list, wanted) => [...list.options].findIndex((each) => each.value === wanted) - list.selectedIndex,
        value,
      );
      await keys(...Array(Math.abs(steps)).fill(steps > 0 ? "ArrowDown" : "ArrowUp"));
    },
    type: (selector, text) => focus(selector).then(() => page.keyboard.type(`${text}\n`)),
    lastFrame: () => at("#frame", "End"),
    pan: (selector) => at(selector, "ArrowRight"),
    zoom: (selector) => at(selector, "+"),
    mark: () => at("canvas", "Enter"),
    section: () => at("#section", "Enter", "Enter", "ArrowRight", "Enter"),
    closeMenu: () => keys("Escape"),
  };
}

export const USERS = { mouse, touch, keyboard };
