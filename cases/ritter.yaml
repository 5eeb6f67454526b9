# Ritter (1892). The depth falls to zero at a front that moves at 2 √(g h), where h is the depth upstream.
title: Dam break on a dry bed
description: Ritter's exact rarefaction wave runs onto a dry bed in a straight channel

exact: { type: ritter, position: 50, upstream: 2 }

mesh:
  rectangle: { x: [0, 100], y: [0, 3] }
  size: 0.5

bed: exact
initial: exact
time: { end: 5 }

output:
  every: 0.125
  gauges: { upstream: [40, 1.5], downstream: [70, 1.5] }
