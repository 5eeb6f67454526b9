# The bump is low enough for linear theory, with which `seiche validate` compares each model. The south wall is the line
# of symmetry.
title: Moving bump
description: A round bump starts at once along a flat bed, at 0.7 of the speed of long waves

constants:
  h: 1 # still depth
  a: 0.002 * h # the bump's height
  w: 2 * h # and its radius
  U: 0.7 * sqrt(9.81 * h)

mesh:
  rectangle: { x: [-18 * h, 18 * h], y: [0, 18 * h] }
  size: 0.25 * h

bed: -h
bedMotion: a * exp(-((x - U * t)^2 + y^2) / w^2) # added to the bed; the water starts still over it

model: green-naghdi
breaking: none
time: { end: 12 * sqrt(h / 9.81) }

output:
  every: 0.25 * sqrt(h / 9.81)
  gauges: { track: [6 * h, 0], aside: [4 * h, 6 * h] }
