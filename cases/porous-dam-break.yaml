# Liu, Lin, Chang and Sakakiyama (1999), J. Waterway Port Coastal Ocean Eng. 125(6).
title: Dam break through crushed rock
description: A reservoir is released against a dam of crushed rock, and seeps through it

constants: { edge: 0.005 }

mesh:
  rectangle: { x: [0, 0.892], y: [0, 3 * edge] }
  size: edge

bed: 0
seaLevel: 0.022
initial: { eta: "x < 0.281 ? 0.24 : 0.022" }

porous:
  porosity: "x > 0.3 and x < 0.59 ? 0.49 : 1"
  grainSize: 1.59 cm

time: { end: 2.2 }
output:
  every: 0.05
  gauges: { reservoir: [0.15, edge], dam: [0.445, edge], tailwater: [0.75, edge] }
