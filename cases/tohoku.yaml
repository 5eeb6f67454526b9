# The earthquake of 11 March 2011, 05:46:24 UTC. The source is that of Shao, Li, Ji and Maeda (2011), from seismic waves
# alone.
#
# Get its files with: seiche data get tohoku
title: Tohoku 2011, UCSB source
description: The tsunami of 2011 travels from a seismic source model to the GPS and DART buoys
coordinates: sphere
mesh:
  rectangle: { x: [138, 160], y: [27, 48] }
  size: { min: 4 km, max: 6.5 km, period: 15 min }
  regions: # the source and the Sanriku coast
    - { rectangle: { x: [140.3, 144], y: [35, 41] }, size: { min: 1.5 km, max: 5 km, period: 10 min, shore: 1.2 km } }
  minCrossing: 22 s
  maxElevation: 100
bed:
  - { file: "data:tohoku-2011/bathymetry/etopo1min139E147E34N41N.asc" }
  - { file: "data:tohoku-2011/bathymetry/japan_dem.tif" }
initial: { wet: connected }
boundaries: { open-*: open }
friction: { type: manning, n: 0.025 }
earthquake: # Shao, Li, Ji & Maeda (2011), Earth Planets Space 63, model III: from seismic waves alone
  reference: centroid
  subfaults:
    file: data:tohoku-2011/source/tohoku_ucsb.txt
    skip: 11
    columns: [y, x, depth, slip, rake, strike, dip, time, speeding, slowing, rigidity]
    units: { depth: km, slip: cm, time: s, rigidity: dyne/cm^2 }
    set: { length: 25 km, width: 20 km, rise: speeding + slowing }
time: { end: 2 h }
output:
  every: 150
  credit: >-
    DART buoys of NOAA, de-tided by MacInnes, Gusman, LeVeque and Tanioka (2013), and GPS buoys of NOWPHAS, Japan.
  arrival: 0.1
  maps: { sanriku: { x: [140.5, 143], y: [37, 40.5], cell: 0.01 } }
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
