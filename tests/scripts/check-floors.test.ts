import { expect, test } from "vitest";
import { floorFaults } from "../../scripts/check-floors.js";

const uses = (path) => `import { thing } from "${path}";`;
const notBelow = (file, path) => `${file} imports ${path}, which is not below it`;
const circle = (...parts) => `Imports run in a circle: ${parts.join(" > ")}`;

test("imports may run downwards, within a folder, into packages, and along the one way sideways", () => {
  const sources = {
    "cli/a.ts": [uses("../solver/a.ts"), uses("./b.ts"), uses("node:fs"), uses("../errors.ts")].join("\n"),
    "cli/b.ts": uses("../solver/a.ts"),
    "setup/a.ts": uses("./water/a.ts") + uses("./b.ts"),
    "setup/water/a.ts": uses("../inputs/a.ts") + uses("../../mesh/a.ts"),
    "kernel/gpu/a.ts": uses("../native/a.ts"),
    "breaking/a.ts": uses("../dispersion/a.ts"),
  };
  expect(floorFaults(sources)).toEqual([]);
});

test.for([
  ["upwards", "mesh/a.ts", "../solver/a.ts"],
  ["upwards from a subfolder", "kernel/gpu/a.ts", "../../physics/a.ts"],
  ["sideways", "fv/a.ts", "../rd/a.ts"],
  ["against the one way sideways", "dispersion/a.ts", "../breaking/a.ts"],
  ["upwards between subfolders", "setup/inputs/a.ts", "../water/a.ts"],
  ["sideways between subfolders", "setup/sources/a.ts", "../structures/a.ts"],
  ["from a subfolder to the files above it", "setup/water/a.ts", "../a.ts"],
])("an import %s is a fault", ([, file, path]) => {
  expect(floorFaults({ [file]: uses(path) })).toEqual([notBelow(file, path)]);
});

test.for([
  'import type { Thing } from "../solver/a.ts";',
  'import {\n  one,\n  type Two,\n} from "../solver/a.ts";',
  'export * from "../solver/a.ts";',
  'import "../solver/a.ts";',
  'const { thing } = await import("../solver/a.ts");',
  'type Thing = import("../solver/a.ts").Thing;',
])("%j counts as an import", (text) => {
  expect(floorFaults({ "mesh/a.ts": text })).toEqual([notBelow("mesh/a.ts", "../solver/a.ts")]);
});

test("a circle of files is named once, without the file that leads to it", () => {
  const sources = { "io/a.ts": uses("./b.ts"), "io/b.ts": uses("./c.ts"), "io/c.ts": uses("./d.ts") };
  expect(floorFaults(sources)).toEqual([]);
  expect(floorFaults({ ...sources, "io/d.ts": uses("./b.ts") })).toEqual([
    circle("io/b.ts", "io/c.ts", "io/d.ts", "io/b.ts"),
  ]);
});

test("subfolders that use each other are a circle, though no files are", () => {
  const sources = { "kernel/gpu/a.ts": uses("../native/a.ts"), "kernel/native/b.ts": uses("../gpu/b.ts") };
  expect(floorFaults(sources)).toEqual([circle("kernel/gpu", "kernel/native", "kernel/gpu")]);
});

test("a type import closes a circle", () => {
  const sources = { "io/a.ts": uses("./b.ts"), "io/b.ts": 'import type { Thing } from "./a.ts";' };
  expect(floorFaults(sources)).toEqual([circle("io/a.ts", "io/b.ts", "io/a.ts")]);
});

test.for([
  ["tides/a.ts", "tides"],
  ["tides.ts", "tides.ts"],
  ["setup/tides/a.ts", "tides"],
])("%s has no floor, and is told to get one", ([file, part]) => {
  expect(floorFaults({ [file]: "" })).toEqual([`${file}: give "${part}" a floor in scripts/check-floors.js`]);
});
