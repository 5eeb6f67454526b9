# MacDonald's inverse method: the depth is chosen, and the bed is computed from it. The run starts from the exact
# solution, and settles on the scheme's own steady state.
title: MacDonald's channel, supercritical
description: Steady supercritical flow with friction becomes shallower over a steep reach

exact: { type: macdonald, regime: supercritical, discharge: 2.5, n: 0.04 }

mesh:
  rectangle: { x: [0, 1000], y: [0, 30] }
  size: 5

bed: exact
friction: { type: manning, n: 0.04 }
initial: exact
boundaries:
  west: open # holds the first state outside
  east: open
time: { end: 25 min }

output:
  every: 5 min
  gauges: { middle: [500, 15] }
