// Keeps the maps and plots in step with what is chosen. Changes that come while it draws are drawn together next.
import { LAYERS } from "../layers.ts";
import { element, report } from "./elements.ts";
import { type Choice, createHistories, historyLayer, loadPicture } from "./loader.ts";
import { createPane } from "./pane.ts";
import type { Look, Picture } from "./picture.ts";
import { createSectionPlot, historyPlot, PLOT_HEIGHT } from "./plots.ts";

/** If a picture takes longer than this [ms], none is drawn until the camera has rested as long. */
const SLOW = 120;

export const pause = (milliseconds: number): Promise<void> => new Promise((resume) => setTimeout(resume, milliseconds));

export function createStage(choice: Choice, look: Look, onDrawn: (picture: Picture) => void) {
  const panes = choice.runs.map((_, index) => createPane(element("maps"), index));
  const plots = element("plots");
  const sectionPlot = createSectionPlot();
  const histories = createHistories(drawPlots, (error) => report("history", error));
  let picture: Picture | undefined;
  let drawing: Promise<void> | undefined;
  let isStale = false;
  let [lastCost, lastSketch] = [0, 0];

  function drawPlots(): void {
    // Making room for the first plot shrinks the map, which must not happen under the pointer.
    if (!picture || (look.isLineHeld && plots.childElementCount === 0)) return;
    const { probe, line } = look;
    const width = Math.floor(element("maps").clientWidth / (probe && line ? 2 : 1));
    const layer = LAYERS[historyLayer(choice.layer)];
    plots.innerHTML = [
      probe && historyPlot(picture, layer, probe, histories.of(choice, probe), width),
      line && sectionPlot(picture, line, width),
    ].join("");
    // With room for a row of legend, and a gap above.
    plots.style.height = `${probe || line ? PLOT_HEIGHT + 26 : 0}px`;
  }

  async function drawUntilFresh(): Promise<void> {
    document.body.ariaBusy = "true";
    try {
      while (isStale) {
        while (lastCost > SLOW && performance.now() - lastSketch < SLOW) await pause(SLOW);
        isStale = false;
        const loaded = await loadPicture({ ...choice });
        const start = performance.now();
        picture = loaded;
        drawPlots();
        onDrawn(loaded);
        await Promise.all(panes.map((pane) => pane.draw(loaded, look)));
        lastCost = performance.now() - start;
      }
    } finally {
      drawing = undefined;
      document.body.ariaBusy = "false";
    }
  }

  /** Resolves when the page shows all that is chosen. A failure is shown on the page, and is also thrown. */
  function refresh(): Promise<void> {
    isStale = true;
    drawing ??= drawUntilFresh();
    drawing.then(
      () => report("picture"),
      (error) => report("picture", error),
    );
    return drawing;
  }

  return {
    panes,
    picture: () => picture,
    refresh,
    /** The same, with the histories. */
    async settle(): Promise<void> {
      await refresh();
      await histories.loading();
    },
    change(changes: Partial<Look>): void {
      Object.assign(look, changes);
      if ("probe" in changes) report("history");
      if (picture) for (const pane of panes) pane.sketch(picture, look);
      lastSketch = performance.now();
      refresh();
    },
  };
}

export type Stage = ReturnType<typeof createStage>;
