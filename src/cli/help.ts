// The help of the command. `npm run docs` makes docs/reference/command.md from it.

/** Each is a flag and its meaning, with two spaces or more between them. */
const flags = {
  out: "--out DIR              the folder for the results; by default results/NAME, or results/NAME-2 if that is taken",
  overwrite: "--overwrite            replace what an earlier command left at --out",
  backend:
    "--backend NAME         auto, native, wasm, gpu or js. The default, auto, takes native where a C compiler works, and otherwise wasm",
  precision: "--precision f64|f32    double or single precision; f64 by default. The GPU has only f32, and js only f64",
  threads:
    "--threads N            the number of threads of native and wasm; by default one for each core that the process may use, or one for each MPI rank",
  adapter: "--adapter N            with --backend gpu: which GPU, as seiche info numbers them; by default the fastest",
  set: "--set key.path=value   replace a value of the case; may be repeated. The value is YAML, but an expression needs no quotes. null removes a key, and the items of a list count from 0",
  data: "--data DIR             the folder of public data; by default SEICHE_DATA, or else data/ in the cache",
  trust: "--trust                load the case's module of parts, which is code and can do all that you can",
};

const backend = [flags.backend, flags.precision, flags.threads, flags.adapter];
const ofCase = [flags.set, flags.data, flags.trust];

interface Command {
  usage: string;
  purpose: string;
  details?: string;
  flags?: string[];
  examples?: string[];
}

export const commands: Record<string, Command> = {
  run: {
    usage: "run CASE",
    purpose: "Run a case, and write its results and a report",
    details: "Under mpirun, the ranks share the mesh, or the scenarios of a study.",
    flags: [
      flags.out,
      flags.overwrite,
      "--resume               continue from the checkpoint in the folder; time.end may be later than it was",
      ...backend,
      ...ofCase,
    ],
    examples: [
      "seiche run thacker --set mesh.size=0.03 --set scheme.flux=hll",
      "seiche run conical-island --set friction=null --set 'output.gauges.toe=[9, 13.8]'",
      "seiche run radial-dam-break --set 'initial.eta=x < 50 ? 2 : 1'",
    ],
  },
  check: {
    usage: "check CASE",
    purpose: "List the errors of a case, draw it, and estimate the cost of its run",
    details:
      "It does the whole set-up, and times the first few steps. Errors that depend on other errors appear once those " +
      "are corrected. For a valid case it prints the boundary conditions, the first time step and the cell that limits " +
      "it, and what was read from each file. It estimates the number of steps, the run time, the memory and the disk " +
      "space, and warns if the mesh is too coarse for the wave. Its page shows the bathymetry, the shoreline, the " +
      "gauges, and the triangles that cost most.",
    flags: [
      "--out FILE.html        where to write the page; results/NAME-check.html by default",
      flags.overwrite,
      ...backend,
      ...ofCase,
    ],
  },
  mesh: {
    usage: "mesh CASE",
    purpose: "Build the mesh of a case, and report its quality",
    flags: [
      "--out FILE.msh         write the mesh there, in Gmsh's format 4.1, with the bed elevation as z",
      flags.overwrite,
      ...ofCase,
    ],
  },
  compare: {
    usage: "compare CASE --vary …",
    purpose: "Run variants of a case, and tabulate and plot their errors",
    details: "Runs that the folder already holds are used again. With --overwrite, all are run afresh.",
    flags: [
      "--vary key.path=a,b,c  the values to try. With several --vary, all combinations are run",
      "--repeat N             time each run at most N times; by default until its CPU time is steady, or adds up to 10 s",
      "--out DIR              the folder for the study; results/NAME-compare by default",
      flags.overwrite,
      ...backend,
      ...ofCase,
    ],
  },
  analyse: {
    usage: "analyse [TOPIC]",
    purpose: "Find the mesh size that a wave needs, or the linear errors of models and schemes",
    details:
      "TOPIC is mesh, models, schemes, integrators or triangles. By default it is mesh if a wave is given, and " +
      "otherwise the other four. Below, each flag names the topics that take it.",
    flags: [
      "--depth H              mesh: the still-water depth, as in 4km",
      "--distance X           mesh: the distance that the wave travels, as in 3000km",
      "--period T             mesh: the wave period, as in 15min",
      "--wavelength L         mesh: the wavelength, in place of the period",
      "--loss FRACTION        mesh: the fraction of its height that the wave may lose; 0.05 by default",
      "--lag PERIODS          mesh: the phase error that it may have; 0.05 periods by default",
      "--gravity G            mesh: the acceleration of gravity; 9.81 by default",
      "--model NAME           all but schemes: the equations, as in a case. For models it is a list, by default of all. For integrators the default is enhanced-boussinesq, and otherwise shallow-water",
      "--scheme a,b           mesh, triangles: the schemes, as in a case; fv,rd by default",
      "--jitter EDGES         mesh, triangles: random displacement of the nodes from an equilateral lattice, up to 0.3 edge lengths; 0 by default",
      "--backend NAME         mesh, triangles: auto (the default), native, wasm or js",
      "--kh a,b               all but mesh: the wavenumber times the depth",
      "--edges a,b            triangles: edges per wavelength; from 6 to 48 by default",
      "--z a,b                schemes: the wavenumber times the mesh size; 0.5 by default",
      "--courant C            schemes: the CFL number; 0.5 by default",
      "--froude a,b           schemes: the Froude number of the current; 0,0.3 by default",
      "--steps a,b            integrators: time steps per period of a long wave; 10 by default",
      "--out DIR              the folder for tables and plots; results/analysis by default",
    ],
  },
  validate: {
    usage: "validate [NAME...]",
    purpose: "Check the solver against exact solutions and measurements",
    details: "Each NAME is a bundled case; by default all are checked. It writes a page with the figures and plots.",
    flags: ["--out DIR              the folder for the page; results/validation by default", ...backend, ...ofCase],
  },
  view: {
    usage: "view DIR [DIR …]",
    purpose: "Show runs or studies in the browser, side by side or subtracted",
    flags: [
      "--port N               the port on 127.0.0.1; any free one by default",
      "--overlay FILE         draw GeoJSON, a shapefile, a GeoPackage or a georeferenced picture; may be repeated",
      "--crs CRS              after --overlay: that file's coordinate system, as in EPSG:32654",
      "--layer NAME           after --overlay: which of that file's layers",
    ],
  },
  cases: { usage: "cases", purpose: "List the bundled cases" },
  init: { usage: "init NAME", purpose: "Write NAME.yaml: a copy of that bundled case, or else a template" },
  data: {
    usage: "data [get] [NAME...]",
    purpose: "List the public data that cases use, or download them",
    details: "Each NAME is a data set or a case.",
    flags: [flags.data, "--overwrite            replace files that differ from the published ones"],
  },
  bench: {
    usage: "bench",
    purpose: "Check and time each backend on this machine",
    details: "A backend that lacks the chosen precision is left out.",
    flags: [
      "--backend NAME         only this backend; by default all that work",
      ...backend.slice(1),
      "--seconds N            the time that it may take; 240 by default",
    ],
  },
  info: { usage: "info", purpose: "Show the version, and the backends that work on this machine" },
};

export const general =
  "CASE is a YAML or JSON case file, or the name of a bundled case. Results go to standard output. Notes, progress " +
  "and errors go to standard error. Every command takes --help. With no command, --version gives the version.";

export const exitCodes = [
  "0   success",
  "1   the run failed or was stopped: the message says when and where, and the results up to then are kept. Also if a check of validate fails",
  "2   invalid input, found before the first time step. The message names the file, the place and the remedy",
];

export const environment = [
  "SEICHE_DATA            the folder of public data",
  "SEICHE_CACHE           the folder for compiled kernels, large set-ups and public data; by default seiche/ in XDG_CACHE_HOME, or else in ~/.cache. It is safe to delete",
  "SEICHE_SETUP_CACHE_GB  the greatest size of the cached set-ups; 2 by default, and 0 turns that cache off",
  "CC                     the C compiler of the native backend, with any arguments; by default the first of cc, gcc and clang that works",
  "SEICHE_CFLAGS          further flags for that compiler",
  "SEICHE_MPI             the path of the MPI library; or off, so that each process of a launcher runs its own case",
  "https_proxy            the proxy for downloads. http_proxy, all_proxy and no_proxy are read too, in lower or upper case",
];

/** The name at the start of an entry, and its meaning. */
export const columnsOf = (entry: string): string[] => entry.split(/ {2,}/);

const LINE = 110;

function wrapped(text: string, indent = 0): string {
  const lines = text.match(new RegExp(`\\S.{0,${LINE - indent - 1}}(?= |$)`, "g")) ?? [];
  return lines.join(`\n${" ".repeat(indent)}`);
}

function list(entries: string[]): string {
  const rows = entries.map(columnsOf);
  const width = Math.max(...rows.map(([name]) => name.length));
  return rows.map(([name, meaning]) => `  ${name.padEnd(width)}  ${wrapped(meaning, width + 4)}`).join("\n");
}

function blocksOf(name: string): (string | undefined)[] {
  if (Object.hasOwn(commands, name)) {
    const { usage, purpose, details = "", flags, examples } = commands[name];
    const shown = examples && ["Examples:", ...examples].join("\n  ");
    return [`Usage: seiche ${usage}`, wrapped(`${purpose}. ${details}`.trim()), flags && list(flags), shown];
  }
  return [
    "seiche: tsunamis and coastal waves on triangular meshes",
    `Usage:\n${list(Object.values(commands).map(({ usage, purpose }) => `seiche ${usage}  ${purpose}`))}`,
    wrapped(general),
    `Exit codes:\n${list(exitCodes)}`,
    `Environment:\n${list(environment)}`,
    "Try: seiche run conical-island",
  ];
}

/** The help for one command, or for all. */
export const helpText = (name = ""): string => blocksOf(name).filter(Boolean).join("\n\n");
