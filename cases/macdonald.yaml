# MacDonald's inverse method: the depth is chosen, and the bed is computed from it. The run starts from the exact
# solution, and settles on the scheme's own steady state.
title: MacDonald's channel
description: Steady subcritical flow with friction deepens over a flat reach

exact: { type: macdonald, regime: subcritical, discharge: 2, n: 0.033 }

mesh:
  rectangle: { x: [0, 1000], y: [0, 30] }
  size: 5

bed: exact
friction: { type: manning, n: 0.033 }
initial: exact
boundaries:
  west: { type: discharge, flow: 60 } # the discharge times the width
  east: { type: level, eta: exact }
time: { end: 25 min }

output:
  every: 5 min
  gauges: { middle: [500, 15] }
