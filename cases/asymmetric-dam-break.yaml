# Seaid (2004), as set up by Arpaia (2017). There is no exact solution, so `seiche compare` uses a finer run.
title: Asymmetric dam break
description: A bore and two eddies spread from an off-centre breach in a dam

mesh:
  # A 200 m square, less the two stubs of a dam 10 m thick. The breach lies between y = 95 and 170.
  polygon:
    [
      [0, 0], [95, 0], [95, 95], [105, 95], [105, 0], [200, 0],
      [200, 200], [105, 200], [105, 170], [95, 170], [95, 200], [0, 200],
    ]
  size: 2.5

bed: 0
initial: { eta: "x < 95.001 ? 10 : 5" } # nodes on the face of the dam belong to the reservoir
time: { end: 7.2 }

output:
  every: 0.15
  gauges: { reservoir: [60, 132.5], breach: [100, 132.5], downstream: [140, 132.5] }
