# In the steady state the slope of the free surface balances the wind stress, g h ∂h/∂x = τ/ρ. The run starts level,
# with the same volume, and friction damps the seiche.
title: Wind set-up
description: A strong wind sets up a shallow lake against its eastern shore

constants:
  L: 10 km
  W: 20
  stress: 1.225 / 1025 * (0.75 + 0.067 * W) / 1000 * W^2 # over the density of water, by Garratt's law
  west: 2 # the depth there, in the end
  east: sqrt(west^2 + 2 * stress * L / 9.81)
  mean: 2 / 3 * (east^3 - west^3) / (east^2 - west^2)

exact: { eta: "bed + sqrt(west^2 + 2 * stress * x / 9.81)" }

mesh:
  rectangle: { x: [0, L], y: [0, 1 km] }
  size: 250

bed: -mean
wind: { u: W }
friction: { type: linear, rate: 0.002 }
time: { end: 4 h }

output:
  gauges: { west: [0, 500], east: [L, 500] }
