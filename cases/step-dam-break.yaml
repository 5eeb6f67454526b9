# The equations do not define the flow at a vertical step. This solution conserves the energy head, as a short ramp
# does. The constant edge refines the mesh and shortens the ramp.
title: Dam break over a step
description: "A dam breaks at a step in the bed: a rarefaction runs upstream, and a bore runs onto the shelf"

constants: { edge: 0.05 }
exact: { type: step, position: 10, upstream: 4, downstream: 1, height: 1, width: 4 * edge }

mesh:
  rectangle: { x: [0, 20], y: [0, 0.3] }
  size: edge

bed: exact
initial: exact
time: { end: 1 }

output:
  every: 0.025
  gauges: { below: [9, 0.15], above: [12, 0.15] }
