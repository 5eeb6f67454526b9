# The water starts at rest, and accelerates until friction balances gravity. Manning's formula gives the depth, (n q /
# √S)^(3/5) = 0.9689 m.
title: Uniform flow in a channel
description: Flow on a 1:1000 slope settles at Manning's normal depth

exact: { type: manning, discharge: 1, slope: 0.001, n: 0.03 }

mesh:
  rectangle: { x: [0, 200], y: [0, 10] }
  size: 2.5

bed: exact
friction: { type: manning, n: 0.03 }
initial: { depth: 0.8 }
boundaries:
  west: { type: discharge, flow: 10 } # the discharge times the width
  east: { type: level, eta: exact }
time: { end: 30 min }

output:
  every: 5 min
  gauges: { middle: [100, 5] }
