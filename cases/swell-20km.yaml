# Mihami (2023), section 4.3.2, first case.
#
# For the second case, set constants.depth=25. For the third, set constants.edge=5 as well.
title: Swell over 20 km
description: Irregular waves travel down a level channel, where only numerical dissipation takes their energy

constants: { depth: 50, edge: 10 }

mesh:
  rectangle: { x: [-700, 20700], y: [0, 2.6 * edge] }
  size: edge
bed: -depth
model: madsen-sorensen
breaking: none

# The band ends where a wave is two depths long.
wavemaker:
  type: irregular
  x: 0
  height: 1
  period: 15.7
  frequencies: [0.032, sqrt(9.81 / (4 * pi * depth))]
sponge: { west: 500, east: 500 }
time: { end: 65 min }

output:
  waves: { from: 53 min }
  gaugeEvery: 0.5
  gauges: { km2: [2 km, edge], km10: [10 km, edge], km20: [20 km, edge] }
