# A narrow rectangular harbour in a straight coast resonates, against the linear theory of its response.
# The harbour is symmetric, so the mesh holds one half, with a wall on the axis. One short group of waves gives all frequencies.
title: Resonance of a rectangular harbour
description: A group of long waves meets a harbour 311 m long and 60.5 m wide, which then rings and radiates into the open sea

constants: { length: 311, half: 30.25, edge: 4 }

mesh:
  polygon:
    points: [[-3000, 0], [length, 0], [length, half], [0, half], [0, 3700], [-3000, 3700]]
    names: [axis, back, quay, coast, side, sea]
  size: min(74, edge + 0.22 * hypot(x, y - half)) # finest at the corner, round which the flow is singular

bed: -10

wavemaker:
  type: record
  x: -500
  eta: 0.001 * exp(-((t - 250) / 80)^2) * sin(tau * (t - 250) / 140)
  frequencies: [0.0003, 0.02]
  ramp: 10
sponge: { sea: 2200, side: 2200 }
time: { end: 3000 }

output:
  every: 15
  waves: { from: 0 }
  gauges: { back: [length, 0], mouth: [0, 0] }
