# Williamson et al. (1992), case 1, as a manufactured solution of the full equations (Arpaia 2017, section 4.9.2).
title: Cosine bell
description: A bell of water is carried once round the equator

coordinates: { type: sphere, radius: 6371220, rotation: 0 }
gravity: 9.80616
constants: { g: 9.80616, T: 12 * 86400, u0: 2 * pi * 6371220 / T, degree: pi / 180 }
exact:
  eta: 500 * (1 + cos(3 * min(pi / 3, acos(cos(y * degree) * cos(x * degree - 2 * pi * t / T)))))
  u: u0 * cos(y * degree)
# The air presses so as to cancel the bell's slope and keep the flow on its parallels. That makes the solution exact.
airPressure: >-
  -1025 * (g * 500 * cos(3 * min(pi / 3, acos(cos(y * degree) * cos(x * degree - 2 * pi * t / T))))
  + u0^2 / 2 * sin(y * degree)^2)

mesh:
  rectangle: { x: [-180, 180], y: [-75, 75] }
  size: 500 km
bed: -1000
initial: exact
boundaries: { west: periodic, east: periodic }
time: { end: T }
output: { every: T / 48 }
