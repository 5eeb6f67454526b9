# The tsunami of 12 July 1993; NTHMP benchmark 9, with the surveys of Tohoku University, the UJNR team and Tsuji.
#
# Get its files with: seiche data get okushiri
title: Okushiri 1993
description: The tsunami of 1993, from its source to the run-up round the island, on one mesh with edges from 2.5 km to 2 m
coordinates: sphere
constants: { k: 1, valley: 2 } # k scales the edges, apart from those in the Monai valley
mesh:
  rectangle: { x: [138.3, 140.3], y: [41.3, 43.4] }
  size: { min: 600 * k, max: 2500 * k, period: 3 min }
  regions: # the nearer part of the source, the island, Aonae, the Monai coast, and its valley
    - { rectangle: { x: [139.1, 139.7], y: [41.8, 42.4] }, size: 700 * k }
    - { rectangle: { x: [139.38, 139.6], y: [42, 42.26] }, size: { min: 40 * k, max: 400 * k, period: 80, shore: 30 * k } }
    - { rectangle: { x: [139.435, 139.5], y: [42.032, 42.064] }, size: { min: 20 * k, max: 100 * k, period: 1 min } }
    - { rectangle: { x: [139.414, 139.4263], y: [42.095, 42.1034] }, size: { min: 6 * k, max: 30 * k, period: 25 } }
    - { rectangle: { x: [139.4232, 139.4253], y: [42.0988, 42.1] }, size: valley }
  maxElevation: 45
bed:
  - { file: "data:okushiri-1993/MB05.tif" }
  - { file: "data:okushiri-1993/AO15.tif" }
  - { file: "data:okushiri-1993/MO01.tif" }
  - { file: "data:okushiri-1993/OK03.tif" }
  - { file: "data:okushiri-1993/OK24.tif" }
earthquake: { deformation: { file: "data:okushiri-1993/HNO1993.tif" } } # DCRC-17a
initial: { wet: connected }
boundaries: { open-*: open }
friction: { type: manning, n: 0.02 }
time: { end: 20 min }
output:
  every: 20
  credit: The surveys of Tohoku University, the UJNR team and Tsuji, for NTHMP benchmark 9.
  arrival: 0.2
  gaugeEvery: 2
  gauges: { monai: [139.42, 42.1], aonae-west: [139.45, 42.046], aonae-east: [139.46, 42.05] }
  survey: # the marks east of the strait are on Hokkaido, where the bathymetry and the mesh are coarse
    file: data:okushiri-1993/survey.csv
    within: { rectangle: { x: [138.3, 139.7], y: [41.3, 43.4] } }
    nearest: shore
  maps:
    aonae: { x: [139.44, 139.49], y: [42.035, 42.068], cell: 0.0002 }
    monai: { x: [139.421, 139.426], y: [42.097, 42.102], cell: 0.00002 }
