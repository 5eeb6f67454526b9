# Tang and Tang (2003), as used by Arpaia (2017), equation (3.18).
#
# For Arpaia's three other monitors, set adapt.monitor.omega to sqrt(1 + 100 * u^2), with u one of
#   exp(-100 * (y - x^2 + 0.5)^2),   50 * exp(-2500 * (x^2 + y^2)),   abs(y - x) < 0.02 ? 1 : 0
title: Assigned monitor
description: A given monitor function draws the nodes of a moving mesh to an ellipse, over still water

mesh:
  rectangle: { x: [-1, 1], y: [-1, 1] }
  size: 0.04
bed: -1
adapt:
  type: ale
  monitor: { type: assigned, omega: sqrt(1 + 100 * exp(-8 * (x^2 + 9 * y^2 - 1)^2)^2) }
time: { end: 0.3 }
output: { every: 0.01 }
