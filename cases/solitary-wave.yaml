# The channel lies at 30° to the axes, so that both components of the velocity are tested.
title: Solitary wave
description: The model's exact solitary wave travels along a channel, and should keep its shape
constants: { c: cos(pi / 6), s: sin(pi / 6), L: 40, W: 0.8 }
exact: { type: solitary-wave, height: 0.6, depth: 1, at: [11 * c, 11 * s], direction: 30 }
mesh:
  polygon: [[0, 0], [L * c, L * s], [L * c - W * s, L * s + W * c], [-W * s, W * c]]
  size: 0.1
bed: exact
initial: exact
model: { type: green-naghdi, alpha: 1 } # Serre's system
breaking: none
time: { end: 5 }
output: { every: 0.125 }
