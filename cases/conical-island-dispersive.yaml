# Briggs, Synolakis, Harkins and Green (1995), Pure Appl. Geophys. 144, 569-593; NTHMP benchmark 6, case C, under the
# Green-Naghdi equations. This wave broke in the laboratory, and its crest saturated gauge 9.
title: Conical island, case C, with dispersion
description: A solitary wave 5.7 cm high runs up all sides of an island in a laboratory basin

constants:
  d: 0.32 # still depth
  H: 0.0574 # mean crest at the incident gauges 1 to 4, less their zero offsets; the paddle aimed at 0.064
  x0: 7.56 # where those gauges stood, and so where the crest starts
  shore: 0.04 # edge length on the beach; every other edge is in proportion

mesh:
  rectangle: { x: [0, 25], y: [0, 28.2] }
  # Finest in a ring about the shoreline, whose radius is 2.32 m.
  size: shore * min(4, 1 + 3 * max(0, abs(hypot(x - 12.96, y - 13.8) - 2.2) - 0.3))

# A cone of slope 1:4, 7.2 m across at its toe and cut off 0.625 m above the floor.
bed: min(0.625, max(0, (3.6 - hypot(x - 12.96, y - 13.8)) / 4)) - d
friction: { type: manning, n: 0.013 } # the usual value for finished concrete
model: green-naghdi

initial:
  solitary: { height: H, at: [x0, 13.8] }

# The wave runs along the north and south walls. Their echo does not reach the island before the end.
boundaries: { west: open, east: open }
time: { end: 9 }

output:
  credit: >-
    Briggs, Synolakis, Harkins and Green (1995), US Army Corps of Engineers. Each run-up is the mean of their table
    and that of Liu et al. (1995).
  every: 0.2
  # The records are optional. The crest passed gauges 1 to 4 at 27.8 s on the laboratory's clock, which is
  # t = 0 here. Each offset takes away the gauge's mean reading in still water, from 20 to 24 s.
  gauges:
    g6:
      at: [9.36, 13.8]
      record: { file: "data:conical-island/ts2cnew1.txt", column: 6, shift: -27.8, offset: -0.0005 }
    g9:
      at: [10.36, 13.8]
      record: { file: "data:conical-island/ts2cnew1.txt", column: 7, shift: -27.8, offset: 0.0004 }
      remark: The wave saturated this gauge, so the recorded crest is too low.
    g16:
      at: [12.96, 11.22]
      record: { file: "data:conical-island/ts2cnew1.txt", column: 8, shift: -27.8, offset: -0.0013 }
    g22:
      at: [15.56, 13.8]
      record: { file: "data:conical-island/ts2cnew1.txt", column: 9, shift: -27.8, offset: -0.0011 }
  # Each measurement is the mean of two published tables: Briggs et al. give 0.1749 and 0.1090 m,
  # and Liu et al. (1995), J. Fluid Mech. 302, give 0.1824 and 0.1178 m.
  runup:
    front: { from: [10.36, 13.8], to: [11.86, 13.8], measured: 0.17865 }
    lee: { from: [15.56, 13.8], to: [14.06, 13.8], measured: 0.1134 }
