# Undular and breaking bores in a level flume: Favre (1935); Treske (1994), J. Hydraul. Res. 32, 355-370.
# Lengths are in still-water depths, and g is 1. Set the Froude number with --set constants.Fr=1.1.
title: Favre's bore
description: The front of a bore grows into a train of waves, and its first crest spills if the bore is strong

gravity: 1
constants:
  Fr: 1.33
  rise: (sqrt(1 + 8 * Fr^2) - 3) / 2
  inflow: Fr * rise / (1 + rise)
  distance: 300 # that the bore runs
  edge: 0.25

mesh:
  rectangle: { x: [-30, 1.1 * distance + 10], y: [0, 2 * edge] }
  size: edge

bed: -1
model: green-naghdi

initial:
  eta: rise * (1 - tanh(x / 5)) / 2
  u: inflow * (1 - tanh(x / 5)) / 2

boundaries: { west: open }
time: { end: distance / Fr }
output: { every: distance / Fr / 80 }
