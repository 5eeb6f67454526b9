# Grilli, Subramanya, Svendsen and Veeramony (1994), J. Waterway Port Coastal Ocean Eng. 120(6). x = 0 is the toe of the
# slope. The run ends as the wave passes the last gauge, where it began to break.
title: Shoaling solitary wave
description: A solitary wave of 0.2 depths grows on a 1:34.7 slope until it is about to break

constants: { d: 0.44, edge: 0.025 }

mesh:
  rectangle: { x: [-25 * d, 36 * d], y: [0, 3 * edge] }
  size: edge

bed: max(0, x) / 34.7 - d
model: green-naghdi

initial:
  solitary: { height: 0.2 * d, at: [-10 * d, 0] }

time: { end: 38 * sqrt(d / 9.81) }

output:
  every: 0.5 * sqrt(d / 9.81)
  gauges:
    g0: [-5 * d, edge]
    g1: [20.96 * d, edge]
    g3: [22.55 * d, edge]
    g5: [23.68 * d, edge]
    g7: [24.68 * d, edge]
    g9: [25.91 * d, edge]
