# After Walkley (1999), University of Leeds. There are no measurements. In Sommerfeld's solution, the wave height on the
# edge of the shadow tends to half the incident height.
title: Diffraction at a harbour corner
description: Regular waves leave a channel, and spread round its corner into the shelter of a quay

constants: { edge: 5 }

mesh:
  polygon:
    points: [[0, -250], [400, -250], [400, 0], [800, 0], [800, 500], [0, 500]]
    names: [south, channel, quay, east, north, west]
  size: edge

bed: -40
model: green-naghdi

wavemaker: { type: regular, y: -100, amplitude: 0.5, period: 8 }
sponge: { south: 120, east: 150, north: 150 }
time: { end: 136 }

output:
  every: 1
  waves: { from: 112 }
  gauges: { open: [100, 250], edge: [400, 250], shelter: [600, 100] }
