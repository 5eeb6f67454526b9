# Storm swell on the west coast of Okushiri, Japan. The bathymetry is real, and the sea state is invented. One graded
# mesh replaces nested grids: the number of edges per wavelength is the same everywhere.
title: Swell on a real coast
description: An hour of directional waves crosses a reef and an islet, and breaks in a bay

# Metres east and north of the point where the bathymetry begins, off the Monai valley.
coordinates: { type: plane, crs: "+proj=tmerc +lon_0=139.4112 +lat_0=42.0985 +datum=WGS84" }

mesh:
  rectangle: { x: [-450, 1500], y: [-400, 440] }
  size: { period: 15, perWavelength: 21, min: 6.5, max: 11 }
  maxElevation: 25

bed:
  - { file: "data:rasters-in-the-wild/okushiri_MO01.xyz", positive: up, crs: 4326 }
  - -27.5 # a level shelf to the west of the bathymetry, for the wavemaker
friction: { type: manning, n: 0.025 }
model: green-naghdi

wavemaker: { type: irregular, x: -100, height: 4, period: 15, spread: 20 }
sponge: { west: 300 }
boundaries: { west: wall, south: wall, north: wall } # walls mirror the sea, and so keep its height
time: { end: 65 min }

output:
  every: 18 # a wave period and a fifth, so that the crests advance
  waves: { from: 5 min }
  gaugeEvery: 0.5
  gauges: { offshore: [50, 0], reef: [450, 250], lee: [600, 0], bay: [1100, -300] }
