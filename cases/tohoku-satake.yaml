# As tohoku, with the source of Satake, Fujii, Harada and Namegaya (2013). It was fitted to tsunami records, so
# agreement with them is no independent test.
#
# Get its files with: seiche data get tohoku-satake
title: Tohoku 2011, Satake source
description: The tsunami of 2011 travels from Satake's source to the GPS and DART buoys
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
earthquake: # Satake, Fujii, Harada & Namegaya (2013), Bull. Seismol. Soc. Am. 103
  reference: top-start
  horizontal: true # as its authors had it
  subfaults:
    file: data:tohoku-2011/source/satake13_data.csv
    # Five windows of 30 s (Arpaia 2017, section 5.1.1). Only in minutes do the delays give the rupture's five minutes.
    columns: { x: lon, y: lat, time: timeRise, slip: [s1, s2, s3, s4, s5] }
    units: { time: min, slip: m }
    set:
      - { length: 50 km, strike: 193, rake: 81, rise: 30 s }
      - { where: { name: 0* }, width: 25 km, dip: 8, depth: 0 }
      - { where: { name: 1* }, width: 25 km, dip: 8, depth: 3.5 km }
      - { where: { name: 2* }, width: 50 km, dip: 10, depth: 7 km }
      - { where: { name: 3* }, width: 50 km, dip: 12, depth: 15.6 km }
      - { where: { name: 4* }, width: 50 km, dip: 16, depth: 26 km }
time: { end: 2 h }
output:
  every: 150
  credit: >-
    DART buoys of NOAA, de-tided by MacInnes, Gusman, LeVeque and Tanioka (2013), and GPS buoys of NOWPHAS, Japan. The
    source was fitted to tsunami records, so they are no independent test.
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
