# The flow should stay axisymmetric on any triangles. The two gauges are at the same distance from the centre.
title: Radial dam break
description: A circular bore spreads from a collapsing column of water

constants: { R: 20 } # radius of the column

mesh:
  rectangle: { x: [0, 100], y: [0, 100] }
  size: 0.5

bed: 0
initial: { eta: "hypot(x - 50, y - 50) < R ? 2 : 1" }
time: { end: 4 }

output:
  every: 0.1
  gauges: { east: [80, 50], oblique: [68, 74] }
