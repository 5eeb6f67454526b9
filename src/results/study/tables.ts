// scenarios.csv and exceedance.csv.
import { csvRow } from "../../io/csv.ts";
import { exceedance } from "./exceedance.ts";
import { PEAKS, type ScenarioOutcome } from "./outcome.ts";

/** The keys that any scenario sets. */
export const keysOf = (scenarios: ScenarioOutcome[]): string[] => [
  ...new Set(scenarios.flatMap(({ changes }) => changes.map(({ key }) => key))),
];

export function valueSet({ changes }: ScenarioOutcome, key: string): string | number | undefined {
  const { value } = changes.findLast((change) => change.key === key) ?? {};
  return typeof value === "number" || typeof value === "string" ? value : JSON.stringify(value);
}

export function scenariosText(scenarios: ScenarioOutcome[], gauges: string[]): string {
  const keys = keysOf(scenarios);
  const peaks = gauges.flatMap((gauge) => PEAKS.map((peak) => ({ gauge, peak })));
  const headings = ["name", "number", "status", "rate", "floodedArea", "highestRunup", "seconds", "message"];
  const rows = scenarios.map((scenario) => {
    const { name, number, status, rate, floodedArea, highestRunup, seconds, message, gauges } = scenario;
    return csvRow([
      ...[
        name,
        number,
        status,
        rate,
        floodedArea,
        highestRunup?.height,
        seconds?.total,
        message?.replaceAll("\n", " "),
      ],
      ...keys.map((key) => valueSet(scenario, key)),
      ...peaks.map(({ gauge, peak }) => gauges?.[gauge][peak] ?? undefined),
    ]);
  });
  return csvRow([...headings, ...keys, ...peaks.map(({ gauge, peak }) => `${gauge}.${peak}`)]) + rows.join("");
}

/** A gauge that stays dry in a scenario reaches nothing in it. */
export function curveAt(scenarios: ScenarioOutcome[], gauge: string, peak: (typeof PEAKS)[number]) {
  const wet = scenarios.filter(({ gauges }) => typeof gauges?.[gauge].maxEta === "number");
  return exceedance(wet.map(({ name, rate = 0, gauges }) => ({ name, rate, value: Number(gauges?.[gauge][peak]) })));
}

export function exceedanceText(scenarios: ScenarioOutcome[], gauges: string[]): string {
  const rows = gauges.flatMap((gauge) =>
    PEAKS.flatMap((peak) =>
      curveAt(scenarios, gauge, peak).map(({ name, value, reached }) =>
        csvRow([gauge, peak, value, reached, reached > 0 ? 1 / reached : undefined, name]),
      ),
    ),
  );
  return csvRow(["gauge", "quantity", "value", "rate", "returnPeriod", "scenario"]) + rows.join("");
}
