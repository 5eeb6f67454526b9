const flags = {
  out: "--out DIR              the folder for the results; results/NAME by default",
  vary: "--vary key.path=a,b,c   the values to try; several --vary form a product",
  repeat: "--repeat N             time each run at most N times; by default until its CPU time is steady",
  studyOut: "--out DIR              the folder for the study; results/NAME-compare by default",
  checkOut: "--out FILE.html        where to write the picture; results/NAME-check.html by default",
  validateOut: "--out DIR              the folder for the page; results/validation by default",
  meshOut: "--out FILE.msh         where to write the mesh, in Gmsh's format",
  overwrite: "--overwrite            replace what an earlier command left at --out",
  resume: "--resume               go on from the checkpoint in the folder; time.end may be later",
  backend: "--backend NAME         auto (the default), native, wasm, gpu or js",
  precision: "--precision f64|f32    f64 by default, except on the GPU",
  threads: "--threads N            for native and wasm; by default one for each core",
  adapter: "--adapter N            which GPU, as seiche info numbers them",
  set: "--set key.path=value   replace a value of the case, or remove it with null; may be repeated",
  data: "--data DIR             the folder of public data; by default SEICHE_DATA, or else the cache",
  trust: "--trust                load the case's module of parts, which is code and can do all that you can",
};

const backend = [flags.backend, flags.precision, flags.threads, flags.adapter];

const commands: Record<string, { usage: string; purpose: string; flags?: string[] }> = {
  run: {
    usage: "run CASE",
    purpose: "Run a case, and write its results and a report",
    flags: [flags.out, flags.overwrite, flags.resume, ...backend, flags.set, flags.data, flags.trust],
  },
  check: {
    usage: "check CASE",
    purpose: "List a case's faults, draw it, and foresee its steps and memory",
    flags: [flags.checkOut, flags.overwrite, ...backend, flags.set, flags.data, flags.trust],
  },
  mesh: {
    usage: "mesh CASE",
    purpose: "Build a case's mesh, and report its quality",
    flags: [flags.meshOut, flags.overwrite, flags.set, flags.data, flags.trust],
  },
  compare: {
    usage: "compare CASE --vary …",
    purpose: "Run variants of a case, and tabulate and plot their errors",
    flags: [flags.vary, flags.repeat, flags.studyOut, flags.overwrite, ...backend, flags.set, flags.data, flags.trust],
  },
  analyse: {
    usage: "analyse [TOPIC]",
    purpose: "Find the mesh that a wave needs, or the errors of models and schemes",
    flags: [
      "TOPIC                  mesh, models, schemes, integrators or triangles; the last four by default",
      "--depth H --distance X --period T     mesh: the wave, as in 4km, 3000km and 15min; or --wavelength L",
      "--loss 0.05 --lag 0.05                mesh: the share of height, and the periods of time, that it may lose",
      "--gravity 9.81         mesh",
      "--model NAME           as in a case; models takes a list",
      "--scheme fv,rd         mesh, triangles: as in a case",
      "--jitter 0             mesh, triangles: how far nodes are moved at random, in edges",
      "--backend NAME         mesh, triangles: auto (the default), native, wasm or js",
      "--kh a,b               all but mesh: the wavenumber times the depth",
      "--edges a,b            triangles: edges in a wavelength",
      "--z a,b --courant C --froude a,b      schemes: k Δx, the step and the current",
      "--steps a,b            integrators: steps in a long wave's period",
      "--out DIR              the folder for tables and plots; results/analysis by default",
    ],
  },
  validate: {
    usage: "validate [NAME...]",
    purpose: "Check the solver against exact solutions and measurements",
    flags: [flags.validateOut, ...backend, flags.set, flags.data, flags.trust],
  },
  view: {
    usage: "view DIR [DIR]",
    purpose: "Play a run in the browser, or two side by side",
    flags: ["--port N               the port on 127.0.0.1; any free one by default"],
  },
  cases: { usage: "cases", purpose: "List the bundled cases" },
  init: { usage: "init NAME", purpose: "Write NAME.yaml to start from: that bundled case, or else a template" },
  data: {
    usage: "data [get] [NAME...]",
    purpose: "List the public data that cases use, or download them; NAME is a set or a case",
    flags: [flags.data, "--overwrite            replace files that differ from the published ones"],
  },
  bench: {
    usage: "bench",
    purpose: "Check and time each backend on this machine",
    flags: [
      "--backend NAME         only this one; by default all that work",
      ...backend.slice(1),
      "--seconds N            the time that it may take; 240 by default",
    ],
  },
  info: { usage: "info", purpose: "Show the version, and the backends that work on this machine" },
};

/** The help for one command, or for all. */
export function helpText(name = ""): string {
  if (Object.hasOwn(commands, name)) {
    const { usage, purpose, flags } = commands[name];
    const lines = flags?.map((flag) => `\n  ${flag}`).join("");
    return `Usage: seiche ${usage}\n\n${purpose}.${lines ? `\n${lines}` : ""}`;
  }
  return [
    "seiche: tsunamis and coastal waves on triangular meshes",
    "",
    "Usage:",
    ...Object.values(commands).map(({ usage, purpose }) => `  seiche ${usage.padEnd(22)} ${purpose}`),
    "",
    "CASE is a YAML or JSON file, or the name of a bundled case. Try: seiche run conical-island",
    "seiche COMMAND --help lists a command's flags, and seiche --version gives the version.",
  ].join("\n");
}
