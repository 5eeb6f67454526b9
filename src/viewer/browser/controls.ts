// Keeps the controls of the header the same as the settings, and offers only what the runs have.
import { arrowLayerOf, LAYER_NAMES, LAYERS, type LayerName } from "../layers.ts";
import type { Entry, ShownRun } from "../protocol.ts";
import { formatClock } from "../timeline.ts";
import { MOST_LEVELS, typedLevels } from "./contours.ts";
import { button, element, input, report, select } from "./elements.ts";
import { typedRange } from "./loader.ts";
import { DEFAULTS, type Look, numberIn, OF_A_LAYER, SETTING_NAMES, type Settings } from "./look.ts";
import type { Picture } from "./picture.ts";

const isSwitch = (name: keyof Settings) => typeof DEFAULTS[name] === "boolean";

/** What each control was last given. Giving the same again would wipe out what is being typed. */
const written = new Map<string, unknown>();

export function showSettings(look: Look): void {
  for (const name of SETTING_NAMES) {
    if (written.get(name) === look[name]) continue;
    written.set(name, look[name]);
    Object.assign(input(name), { [isSwitch(name) ? "checked" : "value"]: look[name] });
  }
  const { tilted } = look;
  select("other").hidden = look.compare === "alone";
  input("arrows").disabled = tilted || !arrowLayerOf(look.layer);
  input("longest").disabled = input("arrows").disabled || !look.arrows;
  select("contours").disabled = tilted;
  input("levels").disabled = tilted || look.contours === "none";
  Object.assign(button("section"), { disabled: tilted, ariaPressed: `${Boolean(look.wantsLine)}` });
}

export function listenToSettings(look: Look, change: (changes: Partial<Look>) => void): void {
  const byLayer = new Map<string, Partial<Settings>>();
  const keyOf = ({ layer, compare }: Settings) => `${layer} ${compare === "minus"}`;
  for (const name of SETTING_NAMES) {
    input(name).onchange = () => {
      const next = { ...look, [name]: isSwitch(name) ? input(name).checked : input(name).value.trim() };
      const own = Object.keys(OF_A_LAYER) as (keyof Settings)[];
      if (keyOf(next) !== keyOf(look)) {
        byLayer.set(keyOf(look), Object.fromEntries(own.map((each) => [each, look[each]])));
        Object.assign(next, OF_A_LAYER, byLayer.get(keyOf(next)));
        for (const end of ["low", "high"]) input(end).placeholder = "";
      }
      change(Object.fromEntries([name, ...own].map((each) => [each, next[each]])));
    };
  }
}

/** Filling a list anew would close it under the user's hand, so that is done only if it changes. */
function fill(id: string, content: unknown, make: () => HTMLElement[]): void {
  const [list, text] = [element(id), JSON.stringify(content)];
  if (list.dataset.content === text) return;
  list.dataset.content = text;
  list.replaceChildren(...make());
  written.delete(id);
}

export function showCatalogue(entries: Entry[]): void {
  element("runs").hidden = entries.length < 2;
  for (const id of ["run", "other"]) fill(id, entries, () => entries.map((entry) => new Option(entry.name, entry.id)));
}

function showLayers(runs: ShownRun[]): void {
  const isOffered = (name: LayerName) => runs.some(({ layers, lacks }) => layers.includes(name) || lacks[name]);
  const options = LAYER_NAMES.filter(isOffered).map((name) => {
    const without = runs.find(({ layers }) => !layers.includes(name));
    return { name, reason: without && (without.lacks[name] ?? `not in ${without.name}`) };
  });
  fill("layer", options, () =>
    ["In each frame", "Over the whole run"].map((label, areMaps) => {
      const group = Object.assign(document.createElement("optgroup"), { label });
      for (const { name, reason } of options.filter((each) => Number(LAYERS[each.name].isMap ?? 0) === areMaps)) {
        const option = new Option(LAYERS[name].title + (reason ? ` (${reason})` : ""), name);
        group.append(Object.assign(option, { disabled: Boolean(reason) }));
      }
      return group;
    }),
  );
}

export function showProgress(runs: ShownRun[]): void {
  const lines = runs.flatMap(({ name, end, progress }) => {
    if (!progress) return [];
    const { time, isRunning } = progress;
    const share = `${formatClock(time)} of ${formatClock(end)} (${Math.floor((100 * time) / end)} %)`;
    const text = isRunning
      ? `${name} is running: ${share}.`
      : `${name} has stopped at ${share}. Resume it with --resume.`;
    const line = document.createElement("div");
    line.append(Object.assign(document.createElement("progress"), { max: end, value: time, ariaLabel: name }), text);
    return [line];
  });
  element("progress").replaceChildren(...lines);
  element("progress").hidden = lines.length === 0;
}

export function showRuns(runs: ShownRun[]): void {
  document.title = [...new Set(runs.map(({ title, folder }) => title || folder))].join(" and ");
  element("title").textContent = document.title;
  const failures = runs.filter(({ status }) => status === "failed");
  report("runs", failures.map(({ folder, message }) => `${folder} failed: ${message}`).join("\n"));
  showLayers(runs);
  const names = [...new Set(runs.flatMap(({ gauges }) => gauges.map(({ name }) => name)))];
  fill("names", names, () => names.map((name) => new Option(name)));
  input("place").placeholder =
    `${runs[0].domain.sphere ? "longitude, latitude" : "x, y"}${names.length ? " or gauge" : ""}`;
}

function check(ids: string[], isValid: boolean, remedy: string): void {
  for (const id of ids) input(id).ariaInvalid = `${!isValid}`;
  report(ids[0], !isValid && remedy);
}

/** What can be told only once a picture is loaded: the values that stand for empty fields, and faults in the others. */
export function showFitted({ scale, fitted, stills, overlays, layerName }: Picture, look: Look): void {
  if (layerName !== look.layer) return;
  for (const [k, end] of ["low", "high"].entries()) input(end).placeholder = `${Number(scale.range[k].toPrecision(4))}`;
  input("longest").placeholder = `${fitted.speed ?? ""}`;
  const range = typedRange(look, fitted.range);
  check(["low", "high"], Boolean(range), "The colours need two numbers, the lower first. An empty end is fitted.");
  check(["levels"], Boolean(typedLevels(look)), `Contours take up to ${MOST_LEVELS} numbers, as in 0.5 1 2.`);
  check(["longest"], (numberIn(look.longest) ?? 1) > 0, "The longest arrow needs a speed above 0, or none.");
  const applies = {
    gauges: stills.some(({ run }) => run.gauges.length > 0),
    breaking: stills.some(({ run }) => run.breaks),
    survey: stills.some(({ run }) => run.hasSurvey),
    overlays: overlays.length > 0,
    opacity: overlays.some(({ picture }) => picture),
  };
  for (const [id, isShown] of Object.entries(applies)) (input(id).parentElement as HTMLElement).hidden = !isShown;
  element("tools").hidden = false;
}
