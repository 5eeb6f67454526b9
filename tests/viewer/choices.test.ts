// The parts of the page that need no browser.
import { expect, test } from "vitest";
import { CHARACTER } from "../../src/plot/axes.ts";
import { drawColourBar } from "../../src/plot/colour-bar.ts";
import { addressOf, readAddress } from "../../src/viewer/browser/address.ts";
import { movedWindow, tableOf } from "../../src/viewer/browser/chart.ts";
import { placeCalled } from "../../src/viewer/browser/finding.ts";
import { DEFAULTS, firstViewOf } from "../../src/viewer/browser/look.ts";
import { LAYERS } from "../../src/viewer/layers.ts";
import { scaleOf } from "../../src/viewer/palette.ts";
import { commonTimes } from "../../src/viewer/timeline.ts";

const flume = { extent: { x: [0, 100], y: [0, 1] } };
const first = { ...DEFAULTS, ...firstViewOf(flume), run: "0", time: 0 };

test("the address gives the view back, and holds only what was chosen", () => {
  expect(addressOf(first, first)).toBe("");
  const look = {
    ...{ ...first, layer: "speed", compare: "minus", other: "1/a&b", arrows: true, relief: false, high: "1e-3" },
    ...{ time: 0.1 + 0.2, line: undefined, history: [0.25, 0.5] },
    camera: { centre: [500_000.125, 9e6], zoom: 40, turn: -1, tilt: 0.5 },
    probes: [{ at: [1 / 3, 2] }, { at: [-4, 5], gauge: "pier, #2" }],
  };
  const { chosen, unread } = readAddress(`#${addressOf(look, first)}`);
  expect([{ ...first, ...chosen }, unread]).toEqual([look, []]);
});

test("what makes no sense in an address is named, and the rest is kept", () => {
  const bad = ["layer=constructor", "view=1,2", "time=soon", "edges=1", "history=2,1", "toString=1", "section=1,1,1,1"];
  expect(readAddress(`#${bad.join("&")}&arrows=true`)).toEqual({ chosen: { arrows: true }, unread: bad });
});

test("a place is a gauge or two coordinates, with longitudes of any range", () => {
  const pacific = { extent: { x: [170, 200], y: [-20, 10] }, sphere: { radius: 6e6, rotation: 0 } };
  const find = (text) => placeCalled(text, [{ name: "Apia", at: [188, -13] }], pacific);
  expect(find(" apia")).toEqual({ at: [188, -13], gauge: "Apia" });
  for (const text of ["-172, −13.5", "188 -13.5", "13.5°S, 172°W", "172w 13.5s"])
    expect(find(text).at).toEqual([188, -13.5]);
  expect(() => find("-13.5, 188")).toThrow(/outside the domain. Type the longitude and then the latitude/);
  for (const text of ["Suva", "1,5 2,5", "1N 2S", ""]) expect(() => find(text)).toThrow(/is not a place/);
});

test("a logarithmic scale starts above zero, or has a linear part round it", () => {
  const scale = (range, typed) =>
    scaleOf(LAYERS.level, { range, extremes: range }, { colours: "greys", spacing: "logarithmic", ...typed });
  expect(scale([0, 20])).toMatchObject({ range: [0.02, 20], log: true });
  expect(scale([-1, 20], { low: 0.5 })).toMatchObject({ range: [0.5, 20], log: true, exceeded: true });
  expect(scale([-1, 20])).toMatchObject({ range: [-1, 20], knee: 0.02 });
  const bed = drawColourBar(scale([-9000, -20]), { left: 0, top: 0, width: 400, height: 9 }, "");
  expect(`${bed}`).toMatch(/>−1000<.*>−100</);
});

test.each([150, 230, 320, 480])("the numbers of a colour bar %i px wide do not overprint", (width) => {
  for (const [reach, knee] of [
    [0.038, 0.002],
    [12, 0.05],
    [0.0004, 2e-6],
  ]) {
    const bar = `${drawColourBar({ label: "", range: [-reach, reach], knee }, { left: 0, top: 0, width, height: 9 }, "")}`;
    const spans = [...bar.matchAll(/<text x="([\d.]+)" y="24">(.+?)</g)].map(([, x, text]) =>
      [-1, 1].map((side) => Number(x) + (side * CHARACTER * text.length) / 2),
    );
    expect(spans.length).toBeGreaterThan(2);
    expect(spans.flat()).toEqual(spans.flat().sort((a, b) => a - b));
  }
});

test("a plot zooms about a point, stays within its axis, and is saved without interpolation", () => {
  expect(movedWindow([0, 1], 0.25, 0.25, 2)).toEqual([0.125, 0.625]);
  expect(movedWindow([0.5, 0.75], 0, 4, 1)).toEqual([0, 0.25]);
  expect(movedWindow([0.5, 0.75], 0.5, 0.5, 0.1)).toEqual([0, 1]);
  const curves = [
    { heading: "a, b", x: [0, 2], y: [1, Number.NaN] },
    { heading: "c", x: [0, 1.5], y: [3, 4] },
  ];
  expect(tableOf({ heading: "time (s)", curves })).toBe('time (s),"a, b",c\n0,1,3\n1.5,,4\n2,,\n');
});

test("two runs are subtracted only at the times that both have", () => {
  expect(commonTimes([0, 0.1, 0.1 + 0.2, 0.4, 0.6, 0.7], [0, 0.3, 0.6])).toEqual([0, 0.1 + 0.2, 0.6]);
});
