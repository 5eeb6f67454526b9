# The reference for `seiche compare` is the one-dimensional flume solver.
title: Solitary wave onto a shelf
description: A solitary wave passes from 1 m of water onto a shelf at 0.5 m, and begins to split in two
constants: { edge: 0.1 }
mesh:
  rectangle: { x: [0, 60], y: [0, 4 * edge] }
  size: edge
bed: -0.75 + 0.25 * tanh((x - 30) / 3)
initial:
  solitary: { height: 0.12, at: [17, 0] }
model: green-naghdi
breaking: none
time: { end: 12 }
output:
  every: 0.25
  gauges: { slope: [30, edge], shelf: [45, edge] }
compare: { reference: flume }
