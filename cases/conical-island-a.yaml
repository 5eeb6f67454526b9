# Briggs, Synolakis, Harkins and Green (1995), Pure Appl. Geophys. 144, 569-593; NTHMP benchmark 6, case A. It is set up
# as conical-island is.
title: Conical island, case A
description: A solitary wave 1.4 cm high runs up all sides of an island in a laboratory basin

constants:
  d: 0.32 # still depth
  H: 0.0142 # mean crest at the incident gauges 1 to 4, less their zero offsets; the paddle aimed at 0.016
  x0: 5.76 # where those gauges stood, and so where the crest starts
  shore: 0.025 # edge length on the beach; every other edge is in proportion

mesh:
  rectangle: { x: [0, 25], y: [0, 28.2] }
  # Finest in a ring about the shoreline, whose radius is 2.32 m.
  size: shore * min(8, 1 + 3 * max(0, abs(hypot(x - 12.96, y - 13.8) - 2.2) - 0.3))

# A cone of slope 1:4, 7.2 m across at its toe and cut off 0.625 m above the floor.
bed: min(0.625, max(0, (3.6 - hypot(x - 12.96, y - 13.8)) / 4)) - d
friction: { type: manning, n: 0.013 } # the usual value for finished concrete

initial:
  eta: H * sech(sqrt(3 * H / (4 * d^3)) * (x - x0))^2
  u: sqrt(9.81 * (d + H)) * (1 - d / (d + H * sech(sqrt(3 * H / (4 * d^3)) * (x - x0))^2))

# The wave runs along the north and south walls. Their echo does not reach the island before the end.
boundaries: { west: open, east: open }
time: { end: 12 }

output:
  credit: >-
    Briggs, Synolakis, Harkins and Green (1995), US Army Corps of Engineers. Each run-up is the mean of their table
    and that of Liu et al. (1995).
  every: 0.25
  # The records are optional. The crest passed gauges 1 to 4 at 28.8 s on the laboratory's clock, which is
  # t = 0 here. Each offset takes away the gauge's mean reading in still water, from 20 to 24 s.
  gauges:
    g6:
      at: [9.36, 13.8]
      record: { file: "data:conical-island/ts2a.txt", column: 6, shift: -28.8, offset: -0.0007 }
    g9:
      at: [10.36, 13.8]
      record: { file: "data:conical-island/ts2a.txt", column: 7, shift: -28.8, offset: -0.0009 }
    g16:
      at: [12.96, 11.22]
      record: { file: "data:conical-island/ts2a.txt", column: 8, shift: -28.8, offset: -0.0032 }
    g22:
      at: [15.56, 13.8]
      record: { file: "data:conical-island/ts2a.txt", column: 9, shift: -28.8, offset: -0.0008 }
      remark: Two bores collide here, and the shallow-water equations make their crest too high.
  # Each measurement is the mean of two published tables: Briggs et al. give 0.0320 and 0.0225 m,
  # and Liu et al. (1995), J. Fluid Mech. 302, give 0.0416 and 0.0320 m.
  runup:
    front: { from: [10.36, 13.8], to: [11.86, 13.8], measured: 0.0368 }
    lee: { from: [15.56, 13.8], to: [14.06, 13.8], measured: 0.02725 }
