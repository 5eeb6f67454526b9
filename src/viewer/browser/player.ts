// The time slider and the Play button.
import { LAYERS } from "../layers.ts";
import type { ShownRun } from "../protocol.ts";
import { formatClock, frameAt } from "../timeline.ts";
import { button, element, input, pause, select } from "./elements.ts";
import { loadStills, timesOf } from "./loader.ts";
import type { Picture } from "./picture.ts";
import type { Stage } from "./stage.ts";

/** The rate of frames is first set so that a run lasts about this many seconds. */
const LENGTH = 8;

export function createPlayer(stage: Stage) {
  const { look } = stage;
  const [slider, play, rate] = [input("frame"), button("play"), select("rate")];
  let [runs, times]: [ShownRun[], number[]] = [[], []];
  let playing: object | undefined;
  let isRateChosen = false;
  const frame = () => frameAt(times, look.time);
  const isAtEnd = () => frame() === times.length - 1;

  function update(): void {
    const isStill = LAYERS[look.layer].isMap || times.length === 0;
    if (isStill) playing = undefined;
    Object.assign(slider, { max: times.length - 1, value: frame() });
    slider.ariaValueText = isStill ? "" : formatClock(times[frame()]);
    for (const control of [slider, play, rate]) control.disabled = isStill;
    play.textContent = playing ? "Pause" : "Play";
  }

  async function show(wanted: number): Promise<void> {
    if (!slider.disabled) await stage.change({ time: times[Math.min(times.length - 1, Math.max(0, wanted))] });
  }

  function stop(): void {
    playing = undefined;
    update();
  }

  async function run(): Promise<void> {
    const own = {};
    playing = own;
    update();
    try {
      // A section's axis is known only then.
      if (look.line) await stage.settle();
      for (let next = isAtEnd() ? 0 : frame() + 1; playing === own && next < times.length; next = frame() + 1) {
        const shown = show(next);
        // The frame after this loads while this is drawn. If that fails, it fails again in its own turn.
        if (!isAtEnd()) loadStills(runs, { ...look, time: times[next + 1] }).catch(() => {});
        await Promise.all([shown, pause(1000 / Number(rate.value))]);
      }
    } catch {
      // The stage has shown why.
    }
    if (playing === own) stop();
  }

  const goTo = (wanted: number) => void show(wanted).catch(() => {});
  play.onclick = () => (playing ? stop() : run());
  slider.oninput = () => goTo(slider.valueAsNumber);
  rate.onchange = () => (isRateChosen = true);

  return {
    ...{ update, stop, isAtEnd },
    step: (frames: number) => goTo(frame() + frames),
    rate: () => Number(rate.value),
    /** The clock follows the picture and not the slider, so that it never stands over another frame. */
    showClock({ layer, time }: Picture): void {
      element("clock").textContent = layer.isMap ? "whole run" : formatClock(time);
    },
    setRuns(latest: ShownRun[]): void {
      [runs, times] = [latest, timesOf(latest, look)];
      const rates = [...rate.options].map(({ value }) => Number(value));
      if (!isRateChosen) rate.value = `${rates.find((each) => times.length <= LENGTH * each) ?? rates.at(-1)}`;
      update();
    },
  };
}

export type Player = ReturnType<typeof createPlayer>;
