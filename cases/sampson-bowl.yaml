# Sampson's solution. The water keeps its shape, and its centre moves as a damped oscillator.
#
# The centre X obeys X'' + rate X' + w^2 X = 0. It starts at rest, with X = -B s / w^2.
title: Sampson's bowl
description: A planar free surface oscillates in a parabolic channel, and linear friction damps it

constants:
  a: 3000 # half the length of the pool
  h: 10 # its depth
  B: 5 # sets the speed
  rate: 0.001
  w: sqrt(2 * 9.81 * h) / a
  s: sqrt(w^2 - rate^2 / 4)

exact:
  eta: bed + h * (1 - ((x + B / w^2 * exp(-rate * t / 2) * (s * cos(s * t) + rate / 2 * sin(s * t))) / a)^2)
  u: B * exp(-rate * t / 2) * sin(s * t)

mesh:
  rectangle: { x: [-5 km, 5 km], y: [0, 300] }
  size: 50

bed: h * ((x / a)^2 - 1)
friction: { type: linear, rate: rate }
initial: exact
time: { end: 3000 } # about two periods and a quarter

output:
  every: 50
  gauges: { inner: { at: [1500, 150], record: exact } }
