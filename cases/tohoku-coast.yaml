# The source of Yamazaki, Cheung and Lay (2018). It was fitted to tsunami records, so agreement with them is no
# independent test. The bathymetry is no finer than one arc minute, so the bays lack their harbours and sea walls.
#
# Get its files with: seiche data get tohoku-coast
title: Tohoku 2011, from the source to the coast
description: The tsunami of 2011 floods the Sanriku and Sendai coast, on edges from 6.5 km to 120 m
coordinates: sphere
constants: { k: 1 } # scales the edges along that coast
mesh:
  rectangle: { x: [138, 160], y: [27, 48] }
  size: { min: 4 km, max: 6.5 km, period: 15 min }
  regions: # the source, and the coast from Iwaki to Hachinohe
    - { rectangle: { x: [140.3, 144], y: [35, 41] }, size: { min: 1.5 km, max: 5 km, period: 10 min, shore: 1.2 km } }
    - { rectangle: { x: [140.8, 142.3], y: [36.8, 40.6] }, size: { min: 120 * k, max: 2000 * k, period: 200 * k, shore: 120 * k } }
  minCrossing: 5 * k
  maxElevation: 40
bed:
  - { file: "data:tohoku-2011/bathymetry/etopo1min139E147E34N41N.asc" }
  - { file: "data:tohoku-2011/bathymetry/japan_dem.tif" }
initial: { wet: connected }
boundaries: { open-*: open }
friction: { type: manning, n: 0.025 }
earthquake: # Yamazaki, Cheung & Lay (2018), J. Geophys. Res. Solid Earth, data set S2
  reference: top-start # the north-east corner
  horizontal: true
  subfaults:
    file: data:tohoku-2011/source/yamazaki2018_Data_S2.txt
    columns: { x: lonR, y: latR, depth: dR, length: L, width: W, slip: D0, time: Tinit, rise: Trise }
    units: { depth: km, length: km, width: km, slip: m, time: s, rise: s }
time: { end: 2 h }
output:
  every: 3 min # a frame takes 31 MB
  credit: >-
    DART buoys of NOAA, de-tided by MacInnes, Gusman, LeVeque and Tanioka (2013), and GPS buoys of NOWPHAS, Japan. The
    heights on the coast are those used by MacInnes et al. The source was fitted to tsunami records, so they are no
    independent test.
  arrival: 0.1
  survey: # every mark on the coast that has the finest edges, as it stands
    file: data:tohoku-2011/survey/rawdata.txt
    within: { rectangle: { x: [140.8, 142.3], y: [36.8, 40.6] } }
    nearest: shore
  maps:
    kesennuma: { x: [141.52, 141.68], y: [38.79, 38.93], cell: 0.0005 }
    hirota: { x: [141.58, 141.74], y: [38.92, 39.06], cell: 0.0005 }
    ofunato: { x: [141.67, 141.83], y: [38.96, 39.1], cell: 0.0005 }
  gauges:
    # DART buoys weigh the water above them. The GPS buoys count from 05:46:00, 24 s before the earthquake.
    dart21401: { at: [152.583, 42.617], quantity: depth-change, record: { file: "data:tohoku-2011/dart/21401_notide.txt" } }
    dart21413: { at: [152.1167, 30.5153], quantity: depth-change, record: { file: "data:tohoku-2011/dart/21413_notide.txt" } }
    dart21418: { at: [148.694, 38.711], quantity: depth-change, record: { file: "data:tohoku-2011/dart/21418_notide.txt" } }
    dart21419: { at: [155.736, 44.455], quantity: depth-change, record: { file: "data:tohoku-2011/dart/21419_notide.txt" } }
    gps801: { at: [141.6856, 38.2325], record: { file: "data:tohoku-2011/gps-buoys/801.dat", shift: -24 } }
    gps802: { at: [142.0969, 39.2586], record: { file: "data:tohoku-2011/gps-buoys/802.dat", shift: -24 } }
    gps803: { at: [141.8944, 38.8578], record: { file: "data:tohoku-2011/gps-buoys/803.dat", shift: -24 } }
    gps804: { at: [142.1867, 39.6272], record: { file: "data:tohoku-2011/gps-buoys/804.dat", shift: -24 } }
    gps806: { at: [141.1856, 36.9714], record: { file: "data:tohoku-2011/gps-buoys/806.dat", shift: -24 } }
    gps807: { at: [142.0667, 40.1167], record: { file: "data:tohoku-2011/gps-buoys/807.dat", shift: -24 } }
