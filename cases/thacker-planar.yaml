# Thacker (1981), J. Fluid Mech. 107, 499-508. The shoreline moves by half the radius each way, which tests wetting and
# drying more than the radial case does.
title: Thacker's bowl, planar
description: A planar free surface rotates in a paraboloid for three periods

exact: { type: thacker-planar, radius: 1, offset: 0.5, depth: 0.1 }

mesh:
  rectangle: { x: [-2, 2], y: [-2, 2] }
  size: 0.043 # about 20 000 triangles

bed: exact
initial: exact
time: { end: 13.4571 } # three periods of 2 pi radius / sqrt(2 g depth)

output:
  every: 1.121425 / 4
  gauges: { inner: [0.4, 0], shore: [1, 0] }
