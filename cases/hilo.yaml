# NTHMP currents benchmark 2 (Lynett et al. 2017). t = 0 is the first sample of the incoming water level, 23 736 s after
# the earthquake.
#
# Get its files with: seiche data get hilo
title: Hilo harbour 2011
description: The Tohoku tsunami enters a harbour in Hawaii, and drives currents round its breakwater
coordinates: sphere
constants: { edge: 20 }
mesh:
  rectangle: { x: [204.9005, 204.9645], y: [19.7105, 19.758] } # the north boundary passes the benchmark's control point
  size: "bed < -22 ? 2 * edge : edge"
  maxElevation: 8
  crests: keep # the breakwater
bed: { file: "data:hilo-2011/hilo_grid_1_3_arcsec.tif" }
initial: { wet: connected }
friction: { type: manning, n: 0.025 }
boundaries:
  north: { type: tide, eta: { file: "data:hilo-2011/se.dat", timeUnit: min, shift: -25200, offset: 0.13 } }
  east: wall
time: { end: 3.5 h }
output:
  every: 3 min
  credit: >-
    The tide gauge and current meters of NOAA, for NTHMP currents benchmark 2 (Lynett et al. 2017). The series at
    control is from another model, and is the benchmark's incoming wave.
  arrival: 0.1
  gaugeEvery: 10
  gauges:
    control: { at: [204.93, 19.7576], record: { file: "data:hilo-2011/se.dat", timeUnit: min, shift: -25200, offset: 0.13 } }
    tide: { at: [204.9447, 19.7308], record: { file: "data:hilo-2011/TG_1617760_detided.txt", shift: -23736 } }
    HAI1125:
      at: [204.918, 19.7452]
      quantity: speed
      components: [2, 3]
      average: 6 min
      record: { file: "data:hilo-2011/HAI1125_detided_harmonic.txt", timeUnit: h, shift: -23736, unit: cm/s }
    HAI1126:
      at: [204.93, 19.7417]
      quantity: speed
      components: [2, 3]
      average: 6 min
      record: { file: "data:hilo-2011/HAI1126_detided_harmonic.txt", timeUnit: h, shift: -23736, unit: cm/s }
  maps: { harbour: { x: [204.91, 204.95], y: [19.72, 19.755], cell: 0.0002 } }
