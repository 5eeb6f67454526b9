# Synolakis (1987), J. Fluid Mech. 185, 523-545. x = 0 is the shoreline at rest, and x grows landward.
title: Breaking solitary wave on a plane beach
description: A solitary wave of 0.28 depths breaks on a 1:19.85 beach, runs up it, and breaks again in the backwash

constants:
  d: 0.2 # still depth, as in his run at 0.283 d
  edge: 0.1 * d

mesh:
  rectangle: { x: [-45 * d, 16 * d], y: [0, 3 * edge] }
  size: edge

bed: max(-d, x / 19.85)
friction: { type: manning, n: 0.01 } # the usual value for a smooth flume
model: green-naghdi

initial:
  solitary: { height: 0.28 * d, at: [-24.6 * d, 0], depth: d } # a twentieth of its height is over the toe

sponge: { west: 10 * d }
time: { end: 80 * sqrt(d / 9.81) }

output:
  credit: Synolakis (1987).
  every: sqrt(d / 9.81)
  runup:
    beach: { from: [-d, edge], to: [15.9 * d, edge], measured: 0.527 * d }
