# After Bosi, Engsig-Karup, Eskilsson and Ricchiuto (2019).
title: Two boxes
description: Waves of 7 s meet a float with a damper, which takes power from them, and then a fixed breakwater

constants: { L: 72, edge: 1 } # the wavelength, and the size of the mesh

mesh:
  rectangle: { x: [-3.5 * L, 3 * L], y: [0, 3 * edge] }
  size: edge

bed: -20
model: madsen-sorensen
breaking: none

bodies:
  float:
    rectangle: { x: [-3, 3], y: [-10, 10] }
    draft: 5
    motion: { type: free, damping: 10000 * 3 * edge } # 10 kN s/m for each metre of the flume's width
  breakwater:
    rectangle: { x: [23, 29], y: [-10, 10] }
    draft: 5

wavemaker: { type: regular, x: -1.5 * L, amplitude: 0.5, period: 7 }
sponge: { west: 1.5 * L, east: 1.5 * L }
time: { end: 84 }

output:
  every: 0.5
  gauges: { before: [-0.5 * L, edge], between: [13, edge], behind: [L, edge] }
