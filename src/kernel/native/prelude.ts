import type { Precision } from "../storage.ts";

/** How many numbers a vector holds. */
export function lanesOf(precision: Precision, vectorBytes: number): number {
  return vectorBytes / (precision === "f64" ? 8 : 4);
}

/** Marks what is called from outside a library. */
export const EXPORT = `#ifdef _WIN32
#define EXPORT __declspec(dllexport)
#else
#define EXPORT
#endif`;

const SELECT =
  "INLINE reals select_reals(mask m, reals a, reals b) { return (reals)select_ints(m, (ints)a, (ints)b); }";

const PORTABLE = `${SELECT}
INLINE reals sqrt_reals(reals a) { return BY_LANE(sqrt, a[l]); }
INLINE reals min_reals(reals a, reals b) { return select_reals(a < b, a, b); }
INLINE reals max_reals(reals a, reals b) { return select_reals(a > b, a, b); }
INLINE int any(mask m) { whole r = 0; EACH(l) r |= m[l]; return r != 0; }`;

/** AVX2 and AVX-512, by the bytes of a vector. Instructions are named outright: their header would triple each build's time. */
const instructions: Record<number, (packed: "pd" | "ps") => string> = {
  32: (packed) => `typedef real half __attribute__((vector_size(16), aligned(4), may_alias));
INLINE reals load_halves(const real *low, const real *high) { reals r; __asm__("vinsertf128 $1, %2, %t1, %0" : "=x"(r) : "x"(*(const half *)low), "m"(*(const half *)high)); return r; }
INLINE reals select_reals(mask m, reals a, reals b) { reals r; __asm__("vblendv${packed} %3, %2, %1, %0" : "=x"(r) : "x"(b), "xm"(a), "x"(m)); return r; }
#ifdef __clang__
INLINE reals sqrt_reals(reals a) { return BY_LANE(sqrt, a[l]); }
#else
INLINE reals sqrt_reals(reals a) { return __builtin_ia32_sqrt${packed}256(a); }
#endif
INLINE reals min_reals(reals a, reals b) { return __builtin_ia32_min${packed}256(a, b); }
INLINE reals max_reals(reals a, reals b) { return __builtin_ia32_max${packed}256(a, b); }
INLINE int any(mask m) { return __builtin_ia32_movmsk${packed}256((reals)m); }`,
  64: (packed) => `${SELECT}
INLINE reals sqrt_reals(reals a) { reals r; __asm__("vsqrt${packed} %1, %0" : "=v"(r) : "v"(a)); return r; }
INLINE reals min_reals(reals a, reals b) { reals r; __asm__("vmin${packed} %2, %1, %0" : "=v"(r) : "v"(a), "v"(b)); return r; }
INLINE reals max_reals(reals a, reals b) { reals r; __asm__("vmax${packed} %2, %1, %0" : "=v"(r) : "v"(a), "v"(b)); return r; }
INLINE int any(mask m) { unsigned short r; __asm__("vpmov${packed === "pd" ? "q" : "d"}2m %1, %0" : "=k"(r) : "v"(m)); return r != 0; }`,
};

/** The C that every kernel starts with: `reals` and `ints` are vectors of one width, and a `mask` is all ones where true. */
export function printPrelude(precision: Precision, vectorBytes: number): string {
  const double = precision === "f64";
  const lanes = lanesOf(precision, vectorBytes);
  const packed = double ? "pd" : "ps";
  const suffix = double ? "" : "##f";
  const pieces = [2, 4, 8, 16].filter((count) => count <= lanes);
  return `
#include <stdint.h>
${EXPORT}
#define INLINE static inline __attribute__((always_inline))
#define LANES ${lanes}
#define EACH(lane) for (int lane = 0; lane < LANES; lane++)
typedef ${double ? "double" : "float"} real;
typedef ${double ? "int64_t" : "int32_t"} whole;
typedef real reals __attribute__((vector_size(${vectorBytes})));
typedef whole ints __attribute__((vector_size(${vectorBytes})));
typedef ints mask;
${pieces.map((n) => `typedef real real${n} __attribute__((vector_size(${n} * sizeof(real)), aligned(4), may_alias));`).join("\n")}
typedef int32_t stored_ints __attribute__((vector_size(4 * LANES), aligned(4), may_alias));
static const ints lane_numbers = { ${Array.from({ length: lanes }, (_, lane) => lane).join(", ")} };

INLINE reals all_reals(real x) { return x - (reals){0}; }
INLINE ints all_ints(whole x) { return x - (ints){0}; }
INLINE ints select_ints(mask m, ints a, ints b) { return (a & m) | (b & ~m); }
INLINE ints min_ints(ints a, ints b) { return select_ints(a < b, a, b); }
INLINE ints max_ints(ints a, ints b) { return select_ints(a > b, a, b); }
INLINE ints abs_ints(ints a) { return max_ints(a, -a); }
INLINE reals abs_reals(reals a) { return (reals)((ints)a & ~(ints)all_reals(-0.0)); }
#define BY_LANE(name, ...) ({ reals r; EACH(l) r[l] = __builtin_##name${suffix}(__VA_ARGS__); r; })

${instructions[vectorBytes]?.(packed) ?? PORTABLE}

// Newton's method for y = |a|^(-1/3), from a guess that divides the exponent by three. Friction needs this at every node.
INLINE reals cbrt_reals(reals a) {
  reals x = abs_reals(a);
  reals third = __builtin_convertvector((ints)x, reals) * (real)(1.0 / 3);
  reals y = (reals)(${double ? "0x553ef0ff289dd796" : "0x54a21d2a"} - __builtin_convertvector(third, ints));
  for (int k = 0; k < ${double ? 4 : 3}; k++) y += y * (1 - x * y * y * y) * (real)(1.0 / 3);
  return a * y * y;
}

#if defined(__clang__) || __GNUC__ >= 12
#define SHUFFLE(type, a, b, picks, lanes) __builtin_shufflevector(a, b, UNWRAP picks)
#else
#define SHUFFLE(type, a, b, picks, lanes) ((type){ UNWRAP lanes })
#endif
#define UNWRAP(...) __VA_ARGS__
`;
}
