# Hansen and Svendsen (1979), ISVA Series Paper 21, run 031041. x = 0 is the toe of the slope.
title: Plunging breakers on a plane slope
description: Regular waves shoal on a 1:34.26 slope, plunge, and raise the mean level in the surf zone

constants:
  H: 0.041 # the height measured at the toe
  T: 3.33
  edge: 0.025 # on the slope; twice that before it

mesh:
  rectangle: { x: [-10, 13.2], y: [0, 3 * edge] }
  size: edge * max(1, min(2, 1 - x / 2))

bed: max(0, x) / 34.26 - 0.36
friction: { type: manning, n: 0.01 } # the usual value for a smooth flume
model: green-naghdi

wavemaker: { type: regular, shape: cnoidal, x: -3, amplitude: H / 2, period: T }
sponge: { west: 6 }
time: { end: 40 }

output:
  credit: Hansen and Svendsen (1979), Technical University of Denmark, run 031041.
  waves:
    from: 26
    profiles: # optional
      height: { y: edge, quantity: height, file: "data:hansen-svendsen/ht_setup_031041.txt", column: 2 }
      setup: { y: edge, quantity: setup, file: "data:hansen-svendsen/ht_setup_031041.txt", column: 3 }
