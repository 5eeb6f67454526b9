// The files that a case names, and where its measurements come from.
import { dirname, relative } from "node:path";
import type { SeriesFile } from "../../case/schema/sources.ts";
import { catalogue } from "../../data/catalogue.ts";
import { publicFileAt } from "../../data/folder.ts";
import { type Content, markup } from "../../plot/markup.ts";
import { rangeOf } from "../../plot/numbers.ts";
import { isAbsentData, namedFiles } from "../../setup/inputs/files.ts";
import { amount, code, fileName, joined, lines, listed, plain, type Subject } from "./words.ts";

const MOST_FILES = 200;

/** The public files stand together, with the credit of their data set. */
export function inputFiles({
  spec,
  prepared,
  files: named = namedFiles(spec).map(([, file]) => file),
}: Subject): Content {
  const all = [...new Set(named)].filter((file) => !isAbsentData(file));
  const files = all.slice(0, MOST_FILES);
  const setOf = (file: string) => publicFileAt(file)?.set;
  const caseFile = prepared.case.file;
  const groups = [...new Set(files.map(setOf))].map((set) => {
    const ofSet = files.filter((file) => setOf(file) === set);
    if (set === undefined)
      return lines(joined(ofSet.map((file) => code(caseFile ? relative(dirname(caseFile), file) : file))));
    return markup`<p>${joined(ofSet.map(fileName))}, of the public data set ${code(set)}. Credit for that set: ${catalogue[set].credit}</p>`;
  });
  return [groups, lines(all.length > files.length && `There are ${all.length - files.length} more`)];
}

/** A reader must know that the records were moved before they were compared. */
function adjustments(records: SeriesFile[]): Content {
  function added(key: "shift" | "offset", unit: string): Content {
    const [low, high] = rangeOf(records.map((record) => record[key]));
    return (low < 0 || high > 0) && [low < high && ["from ", plain(low), " to "], amount(high, unit)];
  }
  const [shift, offset] = [added("shift", "s"), added("offset", "in SI units")];
  const parts = [shift && [shift, " to their times"], offset && [offset, " to their values"]].filter(Boolean);
  return lines(parts.length > 0 && ["The case adjusts the gauge records: it adds ", joined(parts, ", and ")]);
}

export function measurements({ spec, prepared }: Subject): Content {
  const { gauges, runup, survey, waves, credit } = spec.output;
  const records = Object.entries(gauges).flatMap(([name, gauge]) =>
    typeof gauge === "object" && gauge.record !== undefined ? [{ name, record: gauge.record }] : [],
  );
  const isAbsent = ({ record }: (typeof records)[number]) => typeof record === "object" && isAbsentData(record.file);
  const namesOf = (entries: { name: string }[]) => listed(entries.map(({ name }) => code(name)));
  const [absent, read] = [records.filter(isAbsent), records.filter((each) => !isAbsent(each))];
  const measured = read.filter(({ record }) => typeof record === "object");
  const transects = Object.keys(runup).filter((name) => runup[name].measured !== undefined);
  const profiles = Object.entries(waves?.profiles ?? {});
  const [absentProfiles, readProfiles] = [true, false].map((absent) =>
    profiles.filter(([, { file }]) => isAbsentData(file) === absent).map(([name]) => ({ name })),
  );
  const kinds = [
    measured.length > 0 && ["gauge records (", namesOf(measured), ")"],
    transects.length > 0 && ["run-up (", listed(transects.map(code)), ")"],
    readProfiles.length > 0 && ["wave profiles (", namesOf(readProfiles), ")"],
    survey && prepared.survey && ["a field survey (", plain({ file: survey.file, offset: survey.offset }), ")"],
  ].filter(Boolean);
  const unread = [...absent, ...absentProfiles, ...(survey && !prepared.survey ? [{ name: "the survey" }] : [])];
  return [
    lines(kinds.length > 0 && ["The measurements are ", listed(kinds)]),
    credit
      ? markup`<p>Origin: ${credit}</p>`
      : lines(kinds.length > 0 && ["Their origin is not stated (", code("output.credit"), ")"]),
    adjustments(measured.map(({ record }) => record as SeriesFile)),
    lines(unread.length > 0 && ["The data for ", namesOf(unread), " were not found, and are not compared"]),
    read.map(({ name, record }) =>
      lines(typeof record !== "object" && ["The record at ", code(name), " is not measured: it is ", amount(record)]),
    ),
  ];
}
