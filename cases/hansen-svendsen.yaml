# Regular waves that plunge on a plane slope: Hansen and Svendsen (1979), ISVA Series Paper 21, run 031041.
title: Plunging breakers on a plane slope
description: Regular waves shoal on a 1:34.26 slope, plunge, and raise the mean level in the surf zone

constants:
  H: 0.041 # the wave height measured at the toe of the slope, where x = 0
  T: 3.33
  paddle: -14.78
  edge: 0.025 # on the slope; twice that before it

mesh:
  rectangle: { x: [paddle, 13.2], y: [0, 3 * edge] }
  size: edge * max(1, min(2, 1 - x / 2))

bed: max(0, x) / 34.26 - 0.36
model: green-naghdi

# The boundary layers of such small waves are laminar. They damp the flow at √(ν ω / 2) (1 / h + 2 / width).
# The flume is taken as 0.6 m wide, and h as at least 2 mm, which is about the thickness of the layers.
friction: { type: linear, rate: "sqrt(1e-6 * pi / T) * (1 / max(0.002, -bed) + 2 / 0.6)" }

# The flume is closed, so the water of the set-up comes from the rest of it. A sponge would set another mean level.
# A wavemaker at the end wall acts as the paddle. It starts over one period of the flume's seiche, which then stays small.
wavemaker: { type: regular, shape: cnoidal, x: paddle + 1e-6, amplitude: H / 2, period: T, ramp: 35 }
time: { end: 70 }

output:
  every: 0.5
  waves:
    from: 50
    profiles: # optional
      height: { y: edge, quantity: height, file: "data:hansen-svendsen/ht_setup_031041.txt", column: 2 }
      setup: { y: edge, quantity: setup, file: "data:hansen-svendsen/ht_setup_031041.txt", column: 3 }
