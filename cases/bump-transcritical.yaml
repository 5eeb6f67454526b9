# The exact solution follows from Bernoulli's equation. The run starts from it, and settles on the scheme's own steady
# state.
title: Flow over a bump, transcritical
description: Steady flow becomes supercritical at the crest of a bump, and stays so

exact: { type: bump, discharge: 1.53, tailwater: 0.66 }
seaLevel: 0.66

mesh:
  rectangle: { x: [0, 25], y: [0, 0.4] }
  size: 0.1

bed: exact
initial: exact
boundaries:
  west: { type: discharge, flow: 0.612 } # the discharge times the width
  east: open # the flow leaves faster than any wave can return
time: { end: 30 }

output:
  every: 5
  gauges: { upstream: [5, 0.2], crest: [10, 0.2], downstream: [15, 0.2] }
