# Stoker (1957), Water Waves. A rarefaction runs upstream and a bore downstream. Neither reaches a wall.
title: Dam break on a wet bed
description: Stoker's exact bore and rarefaction in a straight channel

exact: { type: stoker, position: 50, upstream: 2, downstream: 0.5 }

mesh:
  rectangle: { x: [0, 100], y: [0, 3] }
  size: 0.5

bed: exact
initial: exact
time: { end: 8 }

output:
  every: 0.2
  gauges: { upstream: [35, 1.5], downstream: [70, 1.5] }
