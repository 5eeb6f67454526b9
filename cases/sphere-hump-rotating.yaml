# Rossmanith, Bale and LeVeque (2004), as set up by Arpaia (2017), section 4.9.4. Lengths and times are dimensionless.
title: Hump on a rotating sphere
description: Rotation traps a collapsing column of water near the equator

coordinates: { type: sphere, radius: 1, rotation: 5 }
gravity: 1
seaLevel: 0.2
mesh:
  rectangle: { x: [-90, 90], y: [-75, 75] }
  size: 0.03
bed: 0
initial: { eta: "acos(cos(x * pi / 180) * cos(y * pi / 180)) <= 0.2 ? 2 : 0.2" }
time: { end: 1.2 }
output:
  every: 0.03
  gauges: { east: [40, 0], west: [-40, 0], north: [0, 40] }
