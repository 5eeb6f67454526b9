# Matsuyama and Tanaka (2001), Proc. Int. Tsunami Symposium, 879-889; NTHMP benchmark 7. The constant shore is the edge
# length on the beach, and scales the whole mesh.
#
# The bathymetry, the incident wave and the records are public data: seiche data get monai
title: Monai valley
description: The 1993 Okushiri tsunami runs up a narrow gully, in a 1:400 laboratory model

constants:
  shore: 0.014 # edge length along the coast, which is the spacing of the survey; other edges are in proportion

mesh:
  rectangle: { x: [0, 5.488], y: [0, 3.402] }
  size: shore * min(4, 1 + 1.5 * max(0, 4.4 - x))

bed: { file: "data:monai-valley/Benchmark_2_Bathymetry.txt", positive: down }
friction: { type: manning, n: 0.01 } # the usual value for a smooth model

boundaries:
  west:
    type: wave
    eta: { file: "data:monai-valley/Benchmark_2_input.txt", column: 2, after: zero }

time: { end: 25 }

output:
  credit: >-
    Matsuyama and Tanaka (2001). The gauges read 3 to 4 mm in still water, which is not removed. The run-up is the
    mean of six runs, which gave 0.08 to 0.10 m.
  every: 0.5
  # The records are as published. They read some 3 to 4 mm before the wave arrives.
  gauges:
    g5:
      at: [4.521, 1.196]
      record: { file: "data:monai-valley/output_ch5-7-9.txt", column: 2, unit: cm }
    g7:
      at: [4.521, 1.696]
      record: { file: "data:monai-valley/output_ch5-7-9.txt", column: 3, unit: cm }
    g9:
      at: [4.521, 2.196]
      record: { file: "data:monai-valley/output_ch5-7-9.txt", column: 4, unit: cm }
  runup:
    # The mean of six runs, which gave from 0.08 to 0.10 m, as compiled by Y. Yamazaki.
    gully: { from: [4.6, 1.88], to: [5.3, 1.88], measured: 0.09 }
