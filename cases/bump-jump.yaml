# The exact solution follows from Bernoulli's equation. The run starts from it, and settles on the scheme's own steady
# state.
title: Flow over a bump, with a jump
description: Steady flow becomes supercritical on a bump, with a hydraulic jump downstream

exact: { type: bump, discharge: 0.18, tailwater: 0.33 }
seaLevel: 0.33

mesh:
  rectangle: { x: [0, 25], y: [0, 0.4] }
  size: 0.1

bed: exact
initial: exact
boundaries:
  west: { type: discharge, flow: 0.072 } # the discharge times the width
  east: { type: level, eta: 0.33 }
time: { end: 60 }

output:
  every: 10
  gauges: { upstream: [5, 0.2], crest: [10, 0.2], downstream: [15, 0.2] }
