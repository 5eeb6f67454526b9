# Lynett, Wu and Liu (2002), Coastal Eng. 46, 89-107, on the beach of Synolakis (1987). Depth and gravity are 1. x = 0
# is the shoreline at rest.
#
# Try: seiche compare runup-friction --vary friction.coefficient=0,1e-3,1e-2
title: Run-up against friction
description: A solitary wave of 0.3 depths breaks on a 1:19.85 beach, and friction decides how far it climbs

gravity: 1
constants: { edge: 0.1 }

mesh:
  rectangle: { x: [-45, 30], y: [0, 3 * edge] }
  size: edge

bed: max(-1, x / 19.85)
friction: { type: quadratic, coefficient: 5e-3 } # the best fit of Lynett et al. to the flume
model: { type: wei-kirby, level: fixed }

initial:
  solitary: { height: 0.3, at: [-24.4, 0] } # a twentieth of its height is over the toe

time: { end: 65 }

output:
  every: 1
  runup:
    beach: { from: [-1, edge], to: [29.9, edge] }
