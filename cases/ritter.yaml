# Ritter's solution of 1892. The water thins to nothing at a front that moves at 2 sqrt(g upstream).
title: Dam break on a dry bed
description: Ritter's exact rarefaction onto dry ground in a straight channel

exact: { type: ritter, position: 50, upstream: 2 }

mesh:
  rectangle: { x: [0, 100], y: [0, 3] }
  size: 0.5

bed: exact
initial: exact
time: { end: 5 }

output:
  every: 1
  gauges: { upstream: [40, 1.5], downstream: [70, 1.5] }
