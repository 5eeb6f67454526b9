// Puts a case's own parts into its problem, and refuses one that would have nothing to do.
import { faultAt, type Setup } from "../case/case.ts";
import { doors } from "../case/parts/kinds.ts";
import { sourceTerm } from "../forcing/source.ts";
import type { Problem } from "../solver/problem.ts";
import { type PartKind, partKinds } from "../step/watch.ts";

/** Why the part of a kind cannot be used in a case, if it cannot. */
function whyIdle(kind: PartKind, { scheme, adapt, boundaries }: Setup["spec"]): string | undefined {
  if ((kind === "flux" || kind === "limiter") && scheme.type !== "fv") {
    return `Only finite volumes take a ${kind}. Set scheme: fv.`;
  }
  if (kind === "limiter" && scheme.type === "fv" && scheme.reconstruction === "first-order") {
    return "A first-order reconstruction has no slope to limit. Take another scheme.reconstruction.";
  }
  if (kind === "distribution" && scheme.type !== "rd") {
    const why =
      scheme.type === "fv" ? "Finite volumes have no distribution" : "consistent-rd solves for shares that are linear";
    return `${why}. Set scheme: rd.`;
  }
  if (kind === "monitor" && !("monitor" in adapt))
    return "Only a mesh that follows the water has a monitor. Set adapt: ale.";
  if (kind === "monitor" && "monitor" in adapt && adapt.monitor.type === "assigned") {
    return "The case has an assigned monitor too. Keep one of them.";
  }
  if (kind === "boundary" && !Object.values(boundaries).some(({ type }) => type === "own")) {
    return 'No side takes this boundary. Say which do, as in "boundaries: {west: own}".';
  }
}

/** Before the mesh is made. */
export function checkParts(setup: Setup): void {
  for (const kind of partKinds) {
    const part = setup.parts?.[kind];
    if (!part) continue;
    const fault = whyIdle(kind, setup.spec);
    if (fault) throw faultAt(setup, ["parts", kind], fault);
    const instead = doors[kind].replaces ? ", and not the one that case.yaml names" : "";
    setup.notes.push(
      `The ${kind} is the caller's own function${instead}.${part.name === kind ? "" : ` It is ${part.name}.`}`,
    );
    if (part.doubt) setup.warnings.push(`The ${kind} ${part.name === kind ? "" : `${part.name} `}${part.doubt}.`);
  }
}

/** The keys of the problem that they change. A boundary is read with its side. */
export function readParts({ parts }: Setup, { scheme, adapt, forces = [], seaLevel }: Problem): Partial<Problem> {
  if (!parts) return {};
  const { flux, limiter, distribution, source, monitor } = parts;
  return {
    ownParts: Object.fromEntries(Object.entries(parts).map(([kind, { name, checksum }]) => [kind, { name, checksum }])),
    scheme:
      scheme.type === "fv"
        ? { ...scheme, flux: flux?.call ?? scheme.flux, limiter: limiter?.call ?? scheme.limiter }
        : scheme.type === "rd" && distribution
          ? { ...scheme, distribution: distribution.call, needsSmoothness: distribution.reads("0.smoothness") }
          : scheme,
    ...(source && { forces: [...forces, sourceTerm(source.call, source.outputs, seaLevel, true)] }),
    ...(monitor && adapt && "monitor" in adapt && { adapt: { ...adapt, omega: monitor.call } }),
  };
}
