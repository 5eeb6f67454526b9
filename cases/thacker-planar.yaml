# Thacker (1981), J. Fluid Mech. 107, 499-508. The shoreline sweeps half the radius of the pool
# each way, which is harder on wetting and drying than the radial motion.
title: Thacker's bowl, planar
description: A tilted plane of water circles in a paraboloid for three periods

exact: { type: thacker-planar, radius: 1, offset: 0.5, depth: 0.1 }

mesh:
  rectangle: { x: [-2, 2], y: [-2, 2] }
  size: 0.043 # about 20 000 triangles

bed: exact
initial: exact
time: { end: 13.4571 } # three periods of 2 pi radius / sqrt(2 g depth)

output:
  every: 1.121425
  gauges: { inner: [0.4, 0], shore: [1, 0] }
