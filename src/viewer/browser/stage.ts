// Keeps the maps and plots in step with what is chosen. Changes that come while it draws are drawn together next.
import type { ShownRun } from "../protocol.ts";
import { chartsOf } from "./charts.ts";
import { element, pause, report, showText } from "./elements.ts";
import { loadPicture, timesOf } from "./loader.ts";
import type { Look } from "./look.ts";
import { createPane, type Pane } from "./pane.ts";
import type { Picture } from "./picture.ts";
import { createPlotPanels } from "./plot-panels.ts";
import { createSeries } from "./series.ts";

/** If a picture takes longer than this [ms], none is drawn until the camera has rested as long. */
const SLOW = 120;

export interface Watchers {
  /** Brings the runs up to date with what is chosen, and that within what the runs have. */
  runsFor(look: Look): Promise<ShownRun[]>;
  onChange(): void;
  onNewPane(pane: Pane): void;
  onDrawn(picture: Picture): void;
}

export function createStage(look: Look, { runsFor, onChange, onNewPane, onDrawn }: Watchers) {
  const panes: Pane[] = [];
  const series = createSeries(() => void refresh());
  const showPlots = createPlotPanels(look, change, fileName);
  let shown: { picture: Picture; runs: ShownRun[] } | undefined;
  let drawing: Promise<void> | undefined;
  let isStale = false;
  let [lastCost, lastSketch] = [0, 0];

  function fileName(): string {
    return [...(shown?.runs.map(({ name }) => name) ?? []), shown?.picture.layerName].join("-");
  }

  function drawPlots(picture: Picture, runs: ShownRun[], chosen: Look): void {
    // Making room for a plot shrinks the map, which must not happen under the pointer.
    if (chosen.isLineHeld && element("profile-panel").hidden) return;
    const curves = series.of(runs, chosen);
    showPlots(picture, chartsOf(picture, chosen, curves));
    const notes = curves.histories.flat().map((history) => history?.note);
    if (chosen.probes.length > 0 && curves.runs.length < runs.length) notes.push("An envelope has no time series.");
    const common = timesOf(runs, chosen).length;
    if (!picture.layer.isMap && runs.every(({ times }) => times.length > common)) {
      notes.push(`The runs have only ${common} of their frames at the same times, and only those are subtracted.`);
    }
    showText("notes", [...new Set(notes)].filter(Boolean).join("\n"));
    report("series", series.fault());
  }

  async function drawUntilFresh(): Promise<void> {
    document.body.ariaBusy = "true";
    try {
      do {
        while (lastCost > SLOW && performance.now() - lastSketch < SLOW) await pause(SLOW);
        isStale = false;
        const runs = await runsFor(look);
        const chosen = { ...look };
        const picture = await loadPicture(runs, chosen);
        const start = performance.now();
        while (panes.length > picture.stills.length) panes.pop()?.remove();
        while (panes.length < picture.stills.length) {
          panes.push(createPane(element("maps"), panes.length));
          onNewPane(panes[panes.length - 1]);
        }
        shown = { picture, runs };
        report("picture");
        drawPlots(picture, runs, chosen);
        onDrawn(picture);
        await Promise.all(panes.map((pane) => pane.draw(picture, look)));
        lastCost = performance.now() - start;
      } while (isStale);
    } finally {
      drawing = undefined;
      document.body.ariaBusy = `${series.isLoading()}`;
    }
  }

  /** Resolves when the maps show all that is chosen. A failure is shown on the page, and is also thrown. */
  function refresh(): Promise<void> {
    isStale = true;
    drawing ??= drawUntilFresh();
    drawing.then(
      () => element("maps").classList.remove("stale"),
      (error) => {
        report("picture", error);
        element("maps").classList.add("stale");
      },
    );
    return drawing;
  }

  function change(changes: Partial<Look>): Promise<void> {
    Object.assign(look, changes);
    onChange();
    if (shown && ["camera", "line", "lineStart"].some((key) => key in changes)) {
      for (const pane of panes) pane.sketch(shown.picture, look);
      lastSketch = performance.now();
    }
    return refresh();
  }

  return {
    ...{ look, panes, change, fileName },
    picture: () => shown?.picture,
    /** Tries again whatever has failed. */
    retry(): void {
      if (!series.fault() && !element("maps").classList.contains("stale")) return;
      series.retry();
      refresh();
    },
    /** Resolves when the plots are whole too, with what they show. */
    async settle() {
      await refresh();
      await series.loaded();
      await refresh();
      const { runs } = shown as { runs: ShownRun[] };
      return { runs, curves: series.of(runs, look) };
    },
  };
}

export type Stage = ReturnType<typeof createStage>;
