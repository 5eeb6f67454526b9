// The time slider and the Play button.
import { LAYERS } from "../layers.ts";
import { button, element, input, select } from "./elements.ts";
import { type Choice, loadStills } from "./loader.ts";
import { pause, type Stage } from "./stage.ts";
import { formatClock, frameAt, sharedTimes } from "./timeline.ts";

/** The rate of frames is first set so that a run lasts about this many seconds. */
const LENGTH = 8;

export function createPlayer(choice: Choice, stage: Stage) {
  const [slider, play, rate] = [input("frame"), button("play"), select("rate")];
  let times = sharedTimes(choice.runs);
  let playing: object | undefined;
  const frame = () => frameAt(times, choice.time);
  const isAtEnd = () => frame() === times.length - 1;
  const rates = [...rate.options].map(({ value }) => Number(value));
  rate.value = `${rates.find((each) => times.length <= LENGTH * each) ?? rates.at(-1)}`;

  function update(): void {
    const { isMap = false } = LAYERS[choice.layer];
    if (isMap) playing = undefined;
    times = sharedTimes(choice.runs);
    Object.assign(slider, { max: times.length - 1, value: frame() });
    for (const control of [slider, play, rate, button("video")]) control.disabled = isMap;
    play.textContent = playing ? "Pause" : "Play";
    element("clock").textContent = isMap ? "whole run" : formatClock(times[frame()]);
    slider.ariaValueText = element("clock").textContent;
  }

  function show(wanted: number): Promise<void> {
    choice.time = times[Math.min(times.length - 1, Math.max(0, wanted))];
    update();
    return stage.refresh();
  }

  function stop(): void {
    playing = undefined;
    update();
  }

  async function run(): Promise<void> {
    const own = {};
    playing = own;
    try {
      for (let next = isAtEnd() ? 0 : frame() + 1; playing === own && next < times.length; next = frame() + 1) {
        const shown = show(next);
        // The frame after this loads while this is drawn. If that fails, it fails again in its own turn.
        if (!isAtEnd()) loadStills({ ...choice, time: times[next + 1] }).catch(() => {});
        await Promise.all([shown, pause(1000 / Number(rate.value))]);
      }
    } catch {
      // The stage has shown why.
    }
    if (playing === own) stop();
  }

  play.onclick = () => (playing ? stop() : run());
  slider.oninput = () => void show(slider.valueAsNumber);
  document.onkeydown = (event) => {
    const isForControl = event.target !== document.body && !(event.target === slider && event.key === " ");
    if (isForControl || slider.disabled || slider.inert || event.altKey || event.ctrlKey || event.metaKey) return;
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (step) show(frame() + step);
    else if (event.key === " ") play.click();
    else return;
    event.preventDefault();
  };
  return { update, show, stop, frame, isAtEnd, frames: () => times.length, rate: () => Number(rate.value) };
}
