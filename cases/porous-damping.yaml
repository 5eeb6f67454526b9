# Vu, Kazolea, Pham and Lee (2023).
#
# With linear drag alone, a small wave in the porous medium has the complex wavenumber k of
#     ω² (β + iα/ω) = g h k² (1 + (kh)²/15) / (1 + 2 (kh)²/5)
title: Waves that die out among stones
description: Regular waves run from clear water into coarse gravel, which damps them

constants: { edge: 0.04 }

mesh:
  rectangle: { x: [-12, 14], y: [0, 3 * edge] }
  size: edge

bed: -0.5
model: madsen-sorensen
breaking: none

porous:
  porosity: "x > 0 ? 0.5 : 1"
  grainSize: 2 cm
  turbulent: 0

wavemaker: { type: regular, x: -4, amplitude: 0.001, period: 1.5 }
sponge: { west: 6 }
time: { end: 24 }

output:
  every: 0.25
  waves: { from: 18 }
  gauges: { near: [1.5, edge], far: [3.5, edge] }
