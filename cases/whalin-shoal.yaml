# Whalin (1971), US Army Engineer Waterways Experiment Station, at a period of 2 s. The mesh is half of the symmetric
# tank, and y = 3.048 is its centre line.
title: Semicircular shoal
description: Curved depth contours focus regular waves, and their second and third harmonics grow

constants: { edge: 0.1 } # in the shallow part; half as much again in the deep

mesh:
  rectangle: { x: [-6, 30], y: [0, 3.048] }
  size: edge * (0.75 - bed / 0.6096)

bed: max(0, min(0.3048, (x - 10.67 + sqrt(abs(y * (6.096 - y)))) / 25)) - 0.4572
model: green-naghdi

wavemaker: { type: regular, x: -1, amplitude: 0.0075, period: 2 }
sponge: { west: 4, east: 4 }
time: { end: 38 }

output:
  every: 0.25
  credit: Whalin (1971), US Army Corps of Engineers, as digitised by Wittenstein, Marks, Ricchiuto and Ranocha.
  waves:
    from: 32
    profiles: # optional
      first: { y: 3.048, quantity: harmonic-1, file: "data:whalin-shoal/T2_1.csv" }
      second: { y: 3.048, quantity: harmonic-2, file: "data:whalin-shoal/T2_2.csv" }
      third: { y: 3.048, quantity: harmonic-3, file: "data:whalin-shoal/T2_3.csv" }
