# Cauquis, Ricchiuto and Heinrich (2022), after Favre's experiments. The reference for `seiche compare` is the
# one-dimensional flume solver.
title: Undular bore
description: A weak bore runs into still water, and its front becomes a train of waves
constants:
  edge: 0.02
  d: 0.16
  Fr: 1.22
  rise: d * (sqrt(1 + 8 * Fr^2) - 3) / 2
  inflow: Fr * sqrt(9.81 * d) * rise / (d + rise)
mesh:
  rectangle: { x: [0, 14], y: [0, 4 * edge] }
  size: edge
bed: -d
initial:
  eta: rise * (1 - tanh((x - 3) / (2 * d))) / 2
  u: inflow * (1 - tanh((x - 3) / (2 * d))) / 2
boundaries: { west: open }
model: green-naghdi
breaking: none
time: { end: 6 }
output:
  every: 0.125
  gauges: { x8: [8, edge] }
compare: { reference: flume }
