# The equations do not say what a vertical step does to the flow. This solution keeps the head, as a short ramp does.
# Refine it with constants.edge, which shortens the ramp too.
title: Dam break over a step
description: A rarefaction runs upstream, and a bore runs on along a shelf

constants: { edge: 0.05 }
exact: { type: step, position: 10, upstream: 4, downstream: 1, height: 1, width: 4 * edge }

mesh:
  rectangle: { x: [0, 20], y: [0, 0.3] }
  size: edge

bed: exact
initial: exact
time: { end: 1 }

output:
  gauges: { below: [9, 0.15], above: [12, 0.15] }
