# The model of Revere Beach by Briggs and colleagues, US Army Corps of Engineers; NTHMP benchmarks 2 and 5, case A.
#
# The incident wave and the records are public data: seiche data get composite-beach
title: Composite beach, case A
description: A solitary wave crosses three slopes and reflects from a sea wall

mesh:
  rectangle: { x: [12.64, 23.23], y: [0, 0.12] } # from gauge 4 to the wall; x runs from the paddle
  size: 0.03

# Flat at 0.218 m deep, then slopes of 1:53, 1:150 and 1:13.
bed: >-
  -0.218 + min(4.36, max(0, x - 15.04)) / 53 + min(2.93, max(0, x - 19.4)) / 150 + max(0, x - 22.33) / 13

boundaries:
  # Gauge 4 up to 275 s on the laboratory's clock, before the reflection reaches it. Here t = 0 is 268 s.
  west:
    type: wave
    eta: { file: "data:composite-beach/ts3a.txt", column: 2, shift: -268, window: [268, 275], after: zero }

time: { end: 25 }

output:
  credit: Briggs and colleagues, US Army Corps of Engineers, for NTHMP benchmarks 2 and 5.
  every: 0.25
  gauges:
    g5:
      at: [15.04, 0.06]
      record: { file: "data:composite-beach/ts3a.txt", column: 3, shift: -268 }
    g6:
      at: [17.22, 0.06]
      record: { file: "data:composite-beach/ts3a.txt", column: 4, shift: -268 }
    g7:
      at: [19.4, 0.06]
      record: { file: "data:composite-beach/ts3a.txt", column: 5, shift: -268 }
    g8:
      at: [20.86, 0.06]
      record: { file: "data:composite-beach/ts3a.txt", column: 6, shift: -268 }
    g9:
      at: [22.33, 0.06]
      record: { file: "data:composite-beach/ts3a.txt", column: 7, shift: -268 }
    g10:
      at: [22.8, 0.06]
      record: { file: "data:composite-beach/ts3a.txt", column: 8, shift: -268 }
      remark: Near the wall, the benchmark's own long-wave theory is a fifth below the measurements.
    wall: [23.23, 0.06] # the laboratory saw the water climb to 0.0274 m here
