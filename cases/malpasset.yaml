# The dam failure of 2 December 1959, at full scale, against a field survey and a 1:400 model. Mesh and measurements:
# Électricité de France; Hervouet and Petitjean (1999), J. Hydraul. Res. 37(6). The set-up is that of TELEMAC's example.
#
# The mesh is public data: seiche data get malpasset
title: Malpasset dam break
description: A reservoir empties down a dry valley to the sea, on a Selafin mesh

constants:
  # The two ends of the dam
  x1: 4701.183
  y1: 4143.407
  x2: 4655.553
  y2: 4392.104

mesh: { file: "data:malpasset/geo_malpasset-small.slf" }
bed: mesh
friction: { type: manning, n: 0.033 }

initial:
  # The reservoir stands at 100 m and the sea at 0. The dam's line also cuts a side valley, which starts dry.
  eta: "(x2 - x1) * (y - y1) > (y2 - y1) * (x - x1) and hypot(x - 4500, y - 5350) > 200 ? 100 : 0"

time: { end: 4000 }

output:
  every: 80
  gaugeEvery: 1
  # The gauges of the 1:400 scale model, at full scale
  gauges:
    S6: [4947.4, 4289.7]
    S7: [5717.3, 4407.6]
    S8: [6775.1, 3869.2]
    S9: [7128.2, 3162]
    S10: [8585.3, 3443.1]
    S11: [9675, 3085.9]
    S12: [10939.1, 3044.8]
    S13: [11724.4, 2810.4]
    S14: [12723.7, 2485.1]
