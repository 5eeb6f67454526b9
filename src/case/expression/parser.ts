// The parser of mathjs, loaded when the first expression needs it.
import { createRequire } from "node:module";
import type { MathJsInstance, MathNode } from "mathjs";

function load(): MathJsInstance {
  // Of the package's exports, the bundle loads quickest: it is one file, and builds each function at its first use.
  const math = createRequire(import.meta.url)("mathjs/lib/browser/math.js").create();
  // Units are optional to the parser and take as long to build as all the rest. An expression has none.
  delete math.Unit;
  return math;
}

let math: MathJsInstance | undefined;

export function parser(): (text: string) => MathNode {
  math ??= load();
  return math.parse;
}
