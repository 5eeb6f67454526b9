// The panels under the maps: each has a plot that can be zoomed and saved, and the first lists the places.
import type { Point } from "../../mesh/mesh.ts";
import { distinctColour } from "../../plot/colours.ts";
import { drawChart, movedWindow, readChart, tableOf } from "./chart.ts";
import { CHART_NAMES, type Charts, probeName } from "./charts.ts";
import { button, download, element, say } from "./elements.ts";
import { isByKeyboard, type Steerable, steerByKeys, ZOOM_STEP } from "./keys.ts";
import { type Look, WHOLE } from "./look.ts";
import { type Picture, readingAt } from "./picture.ts";
import { listenToPointers } from "./pointers.ts";

/** A key moves a plot by this share of its width. */
const PAN_STEP = 0.2;

/** A control that is about to go leaves the keyboard on the map. */
const leaveFocus = () => isByKeyboard() && document.querySelector<HTMLElement>(".map")?.focus();

export function createPlotPanels(look: Look, change: (changes: Partial<Look>) => void, fileName: () => string) {
  let charts: Partial<Charts> = {};

  for (const name of CHART_NAMES) {
    const plot = element(`${name}-plot`);
    const move = (from: number, to: number, factor: number) =>
      change({ [name]: movedWindow(look[name], from, to, factor) });
    /** Of the width of the inner drawing, which holds the curves. */
    function shareAt([across]: Point): number {
      const inner = plot.querySelector("svg > svg");
      return (across - Number(inner?.getAttribute("x"))) / Number(inner?.getAttribute("width"));
    }
    const takes = (pixel: Point) => Math.abs(shareAt(pixel) - 0.5) <= 0.5;
    function read(pixel?: Point): void {
      const chart = charts[name];
      if (chart && pixel && takes(pixel)) say(readChart(chart, look[name], shareAt(pixel)));
    }
    const steering: Steerable = {
      zoom: (factor) => move(0.5, 0.5, factor),
      pan: ([way]) => move(way * PAN_STEP, 0, 1),
      reset: () => change({ [name]: WHOLE }),
    };
    listenToPointers(plot, {
      ...{ takes, hover: read, tap: read },
      move: (from, to, factor) => move(shareAt(from), shareAt(to), factor),
    });
    steerByKeys(plot, steering);
    button(`${name}-in`).onclick = () => steering.zoom(ZOOM_STEP);
    button(`${name}-out`).onclick = () => steering.zoom(1 / ZOOM_STEP);
    button(`${name}-csv`).onclick = () => {
      const [chart, ending] = [charts[name], name === "history" ? "series" : "section"];
      if (chart) download(new Blob([tableOf(chart)], { type: "text/csv" }), `${fileName()}-${ending}.csv`);
    };
    button(`${name}-close`).onclick = () => {
      leaveFocus();
      change({ ...(name === "history" ? { probes: [] } : { line: undefined }), [name]: WHOLE });
    };
  }

  /** The buttons stay as the run plays, so that one keeps the focus. */
  function listPlaces({ stills, layer }: Picture): void {
    const list = element("places");
    while (list.children.length > look.probes.length) list.lastChild?.remove();
    for (const [k, probe] of look.probes.entries()) {
      const chip = (list.children[k] ?? list.appendChild(document.createElement("button"))) as HTMLElement;
      const name = probeName(probe, k);
      chip.textContent = `${name} ×`;
      chip.ariaLabel = `Remove ${name}`;
      chip.title = `${probe.at.join(", ")}: ${stills.map((still) => readingAt(still, layer, probe.at)).join(" and ")}`;
      chip.style.borderLeftColor = distinctColour(k);
      chip.onclick = () => {
        if (k === look.probes.length - 1) leaveFocus();
        change({ probes: look.probes.toSpliced(k, 1) });
      };
    }
  }

  return function show(picture: Picture, latest: Charts): void {
    charts = latest;
    listPlaces(picture);
    element("history-panel").hidden = look.probes.length === 0;
    element("profile-panel").hidden = !charts.profile;
    for (const name of CHART_NAMES) {
      const [chart, plot] = [charts[name], element(`${name}-plot`)];
      for (const part of ["plot", "in", "out", "csv"]) element(`${name}-${part}`).hidden = !chart;
      plot.innerHTML = chart ? String(drawChart(chart, look[name], plot.clientWidth)) : "";
    }
  };
}
