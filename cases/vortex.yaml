# A smooth solution, for the order of convergence of a scheme.
#
# Try: seiche compare vortex --vary mesh.size=0.04,0.02,0.01
title: Travelling vortex
description: A current carries a smooth vortex along a periodic channel, unchanged

exact: { type: vortex, depth: 1, radius: 0.1, swirl: 0.8, centre: [0.5, 0.5], velocity: [1, 0] }

mesh:
  rectangle: { x: [0, 1], y: [0, 1] }
  size: 0.02

bed: exact
initial: exact
boundaries: { west: periodic, east: periodic }
time: { end: 0.25 }

output:
  every: 0.00625
  gauges: { path: [0.625, 0.5] }
