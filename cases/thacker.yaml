# Thacker (1981), J. Fluid Mech. 107, 499-508. The exact motion is undamped, so any numerical dissipation at the
# shoreline shows as error.
title: Thacker's bowl, radial
description: Water oscillates radially in a paraboloid for three periods, with an exact moving shoreline

exact: { type: thacker-radial, radius: 1, r0: 0.8, depth: 0.1 }

mesh:
  rectangle: { x: [-2, 2], y: [-2, 2] }
  size: 0.043 # about 20 000 triangles

bed: exact
initial: exact
time: { end: 6.72855 } # three periods of 2 pi radius / sqrt(8 g depth)

output:
  every: 0.560713 / 4
  gauges: { centre: [0, 0], shore: [0.95, 0] }
