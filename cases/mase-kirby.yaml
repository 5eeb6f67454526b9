# Mase and Kirby (1992), Proc. 23rd Int. Conf. Coastal Eng., run 2. x = 0 is the toe of the slope.
title: Irregular waves on a plane slope
description: A random sea with its peak at 1 Hz shoals and breaks on a 1:20 beach

constants: { edge: 0.025 }

mesh:
  rectangle: { x: [-4, 10.2], y: [0, 3 * edge] }
  size: edge

bed: max(0, x) / 20 - 0.47
model: green-naghdi

# Laminar boundary layers, as in hansen-svendsen.yaml, at the peak frequency. The flume is taken as 0.5 m wide.
friction: { type: linear, rate: "sqrt(1e-6 * pi) * (1 / max(0.002, -bed) + 2 / 0.5)" }

# The record of the gauge at the toe. It lasts 750 s.
wavemaker: { type: record, x: 0, levels: { file: "data:mase-kirby/r2d470.dat", every: 0.05, unit: cm } }
sponge: { west: 3 }
time: { end: 120 }

output:
  every: 0.25
  waves: { from: 20 }
  gaugeEvery: 0.05
  gauges: # named by their still depth in mm
    h470: [0, edge]
    h350: [2.4, edge]
    h300: [3.4, edge]
    h250: [4.4, edge]
    h200: [5.4, edge]
    h175: [5.9, edge]
    h150: [6.4, edge]
    h125: [6.9, edge]
    h100: [7.4, edge]
    h075: [7.9, edge]
    h050: [8.4, edge]
    h025: [8.9, edge]
