# Kazolea and Delis (2013). The waves start from Wei and Kirby's approximate profile, grow to 0.314, and peak at 0.663
# at t = 101.2. Depth and gravity are 1.
title: Head-on collision under Nwogu's equations
description: Two solitary waves, 0.3 of the depth high, collide head on under Nwogu's equations
gravity: 1
constants:
  alpha: -0.39002
  beta: alpha + 1 / 3
  C: 1.1383 # the speed
  K: beta - alpha * C^2
  k: sqrt((C^2 - 1) / (4 * K))
  U: (C^2 - 1) / C
  A1: (C^2 - 1) / (3 * K)
  A2: 0.3 - A1
mesh:
  rectangle: { x: [0, 150], y: [0, 0.4] } # the wall at x = 150 mirrors the second wave
  size: 0.1
bed: -1
initial:
  eta: A1 * sech(k * (x - 35))^2 + A2 * sech(k * (x - 35))^4
  # The mean over the depth is Nwogu's velocity, U sech², plus beta times its second derivative over the depth.
  u: >-
    U * sech(k * (x - 35))^2 * (1 + beta * k^2 * (4 - 6 * sech(k * (x - 35))^2)
    / (1 + A1 * sech(k * (x - 35))^2 + A2 * sech(k * (x - 35))^4))
model: nwogu
breaking: none
time: { end: 104 }
output:
  every: 2
  gauges: { middle: [150, 0.2] }
