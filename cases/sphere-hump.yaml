# Rossmanith, Bale and LeVeque (2004), as set up by Arpaia (2017), section 4.9.3. Lengths and times are dimensionless.
title: Hump on a still sphere
description: A column of water collapses into a ring that stays round

coordinates: { type: sphere, radius: 1, rotation: 0 }
gravity: 1
seaLevel: 0.2
mesh:
  rectangle: { x: [-90, 90], y: [-75, 75] }
  size: 0.03
bed: 0
initial: { eta: "acos(cos(x * pi / 180) * cos(y * pi / 180)) <= 0.2 ? 2 : 0.2" }
time: { end: 0.9 }
output:
  every: 0.0225
  gauges: { east: [40, 0], west: [-40, 0], north: [0, 40] }
