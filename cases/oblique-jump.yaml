# The depths and the angle of the jump are chosen. The jump conditions then give the speed of the flow, and the angle of
# the wall: 8.95 degrees. The run starts from the undisturbed flow.
title: Oblique jump
description: A wall deflects a supercritical flow, and an oblique hydraulic jump forms at its corner

constants:
  h: 1.5 # the depth behind the jump; before it, 1
  jump: 30 * pi / 180
  U: sqrt(9.81 * h * (h + 1) / 2) / sin(jump)
  wall: jump - atan(tan(jump) / h)
  W: U * cos(jump) / cos(jump - wall) # the speed behind the jump

exact:
  eta: "y < (x - 10) * tan(jump) ? h : 1"
  u: "y < (x - 10) * tan(jump) ? W * cos(wall) : U"
  v: "y < (x - 10) * tan(jump) ? W * sin(wall) : 0"

mesh:
  polygon:
    points: [[0, 0], [10, 0], [40, 30 * tan(wall)], [40, 30], [0, 30]]
    names: [bank, bank, outlet, bank, inlet]
  size: 0.5

bed: 0
initial: { eta: 1, u: U }
boundaries: { inlet: open, outlet: open } # the inlet holds the first state outside
time: { end: 10 }

output:
  every: 0.25
  gauges: { behind: [35, 9] }
