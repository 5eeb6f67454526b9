# MacDonald's inverse method: the depth is chosen, and the bed is computed from it. The run starts from the exact
# solution, and settles on the scheme's own steady state.
title: MacDonald's channel, with rain
description: Rain doubles the discharge of a steady subcritical flow

exact: { type: macdonald, regime: subcritical, discharge: 1, rain: 1 mm/s, n: 0.033 }

mesh:
  rectangle: { x: [0, 1000], y: [0, 30] }
  size: 5

bed: exact
friction: { type: manning, n: 0.033 }
rain: 1 mm/s
initial: exact
boundaries:
  west: { type: discharge, flow: 30 } # the discharge times the width
  east: { type: level, eta: exact }
time: { end: 25 min }

output:
  every: 5 min
  gauges: { middle: [500, 15] }
