// The scenarios of a case: its rows, each combined with every value of `vary` (docs/how-to/scenarios.md).
import { allFaults, type Case, faultAt, type KeyPath, type LoadedCase, within } from "../../case/case.ts";
import { MOST_SCENARIOS, type ScenariosSpec } from "../../case/schema/scenarios.ts";
import type { Row, Scenario } from "./row.ts";
import { readScenarioTable } from "./table.ts";

/** What no folder's name may hold, on some system. */
const UNFIT = /[<>:"/\\|?*\p{Cc}]/gu;
const LONGEST_NAME = 200;

export function scenariosSpecOf({ spec: { scenarios } }: Case): ScenariosSpec {
  return Array.isArray(scenarios) ? { list: scenarios, reports: false } : (scenarios ?? { reports: false });
}

function readRows(loaded: LoadedCase): Row[] | Promise<Row[]> {
  const { list, file, rate } = scenariosSpecOf(loaded);
  if (file) return within(loaded, ["scenarios", "file"], () => readScenarioTable(loaded, file));
  if (!loaded.spec.scenarios) throw faultAt(loaded, ["scenarios"], "A study needs these. Add them.");
  if (!list) return [{ name: "", rate, place: loaded.place(["scenarios"]), changes: [] }];
  const start: KeyPath = Array.isArray(loaded.spec.scenarios) ? ["scenarios"] : ["scenarios", "list"];
  return list.map(({ name, rate, set }, k) => ({
    ...{ name, rate, place: loaded.place([...start, k]) },
    changes: Object.entries(set).map(([key, value]) => ({
      key,
      value,
      origin: loaded.origin([...start, k, "set", key]),
    })),
  }));
}

/** For each key of `vary`, its values, each with its share of the rate and its part of the name. */
function readChoices(loaded: LoadedCase): (Scenario & { rate: number })[][] {
  const varied = Object.entries(scenariosSpecOf(loaded).vary ?? {});
  const lastOf = (key: string) => key.split(".").at(-1);
  return varied.map(([key, given]) => {
    const listed = Array.isArray(given) ? { values: given } : given;
    const values =
      "values" in listed ? listed.values : [...Array(listed.to - listed.from + 1).keys()].map((k) => listed.from + k);
    const weights = "weights" in listed ? listed.weights : values.map(() => 1);
    const whole = weights.reduce((sum, weight) => sum + weight);
    const label = varied.some(([other]) => other !== key && lastOf(other) === lastOf(key)) ? key : lastOf(key);
    const origin = loaded.origin(["scenarios", "vary", key]);
    return values.map((value, k) => {
      const text = typeof value === "object" ? k + 1 : String(value).replace(UNFIT, "-").replaceAll(" ", "");
      return { name: `${label}=${text}`, rate: weights[k] / whole, place: origin, changes: [{ key, value, origin }] };
    });
  });
}

function flawOfName(name: string, isTaken: (name: string) => boolean): string | undefined {
  if (!/^[\p{L}\p{N}]/u.test(name) || /[. ]$/.test(name) || name.search(UNFIT) >= 0) {
    return 'Start it with a letter or a digit, do not end it with a dot or a space, and leave out < > : " / \\ | ? *';
  }
  if (Buffer.byteLength(name) > LONGEST_NAME) return `Keep it within ${LONGEST_NAME} bytes.`;
  if (/^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name)) return "Windows keeps it for a device. Take another.";
  return isTaken(name) ? "One of the study's own files may have it. Take another." : undefined;
}

function faultsOf(scenarios: Scenario[]): string[] {
  const hasRates = scenarios.some(({ rate }) => rate !== undefined);
  const isFileName = (name: string) => /\.(csv|json|geojson|html|yaml|nc|tif|xml|lock)$/i.test(name);
  const seen = new Map<string, Scenario>();
  const faults = scenarios.flatMap((scenario) => {
    const { name, rate, place, changes } = scenario;
    // Some file systems take "North" and "north" for one name.
    const folded = name.normalize().toLowerCase();
    const twin = seen.get(folded);
    seen.set(folded, scenario);
    const flaw = flawOfName(name, isFileName);
    const undone = changes.find(({ key }, k) =>
      changes.slice(k + 1).some((later) => `${key}.`.startsWith(`${later.key}.`)),
    );
    return [
      flaw && `${JSON.stringify(name)} cannot name a folder. ${flaw}`,
      twin && `The name "${name}" is taken already, at ${twin.place}. Give each scenario its own.`,
      hasRates && rate === undefined && "This has no rate, and others have. Give it one, which may be 0.",
      undone && `${undone.key} is set, and then replaced. Set it once.`,
    ].flatMap((fault) => (fault ? [`${place}: ${fault}`] : []));
  });
  return [...new Set(faults)];
}

/** The last key of `vary` changes fastest. */
export async function listScenarios(loaded: LoadedCase): Promise<Scenario[]> {
  const [rows, choices] = [await readRows(loaded), readChoices(loaded)];
  const count = choices.reduce((product, { length }) => product * length, rows.length);
  if (count > MOST_SCENARIOS) {
    throw faultAt(
      loaded,
      ["scenarios"],
      `These are ${count} scenarios, and the limit is ${MOST_SCENARIOS}. Take fewer.`,
    );
  }
  const combine = (before: Scenario[], values: (typeof choices)[number]): Scenario[] =>
    before.flatMap((row) =>
      values.map((value) => ({
        name: row.name === "" ? value.name : `${row.name}_${value.name}`,
        rate: row.rate === undefined ? undefined : row.rate * value.rate,
        place: row.place,
        changes: [...row.changes, ...value.changes],
      })),
    );
  const scenarios = choices.reduce(
    combine,
    rows.map((row, k): Scenario => ({ ...row, name: row.name ?? String(k + 1) })),
  );
  const faults = faultsOf(scenarios);
  if (faults.length > 0) throw allFaults(faults);
  if (loaded.spec.output.returnPeriods && scenarios[0].rate === undefined) {
    throw faultAt(loaded, ["output", "returnPeriods"], 'These need a "rate" for each scenario. Add the rates.');
  }
  return scenarios;
}
