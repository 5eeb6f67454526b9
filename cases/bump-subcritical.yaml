# The exact solution follows from Bernoulli's equation. The run starts from it, and settles on the scheme's own steady
# state.
title: Flow over a bump, subcritical
description: The free surface of a steady subcritical flow dips over a bump

exact: { type: bump, discharge: 4.42, tailwater: 2 }
seaLevel: 2

mesh:
  rectangle: { x: [0, 25], y: [0, 0.4] }
  size: 0.1

bed: exact
initial: exact
boundaries:
  west: { type: discharge, flow: 1.768 } # the discharge times the width
  east: { type: level, eta: 2 }
time: { end: 30 }

output:
  every: 5
  gauges: { upstream: [5, 0.2], crest: [10, 0.2], downstream: [15, 0.2] }
