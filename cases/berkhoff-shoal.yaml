# Berkhoff, Booy and Radder (1982), Coastal Eng. 6, 255-279. The origin is the centre of the shoal.
title: Elliptic shoal on a slope
description: A shoal on an oblique 1:50 slope focuses regular waves to more than twice their height

constants:
  c: cos(20 * pi / 180) # the slope and the shoal are turned by 20 degrees
  s: sin(20 * pi / 180)
  edge: 0.06 # between the shoal and the gauges; up to half as much again elsewhere

mesh:
  rectangle: { x: [-12, 14], y: [-10, 10] }
  size: edge * min(1.5, max(1, 1 + (abs(y) - 5) / 4, 1 + (-3 - x) / 20, 1 + (x - 11) / 4))

# The slope is cut off at a depth of 0.07 m, so that no wave breaks. The square root is the shoal.
bed: >-
  min(-0.07, max(0, 5.84 + (x * c - y * s)) / 50 - 0.45)
  + max(0, 0.5 * sqrt(max(0, 1 - ((x * c - y * s) / 3.75)^2 - ((x * s + y * c) / 5)^2)) - 0.3)
model: green-naghdi

wavemaker: { type: regular, x: -9.5, amplitude: 0.0232, period: 1 }
sponge: { west: 2, east: 2.5 }
time: { end: 32 }

output:
  every: 0.4
  credit: Berkhoff, Booy and Radder (1982), Delft Hydraulics.
  waves:
    from: 28
    profiles: # optional
      section-1: { x: 1, quantity: amplitude, file: "data:berkhoff-shoal/section1.dat", unit: mm }
      section-2: { x: 3, quantity: amplitude, file: "data:berkhoff-shoal/section2.dat", unit: mm }
      section-3: { x: 5, quantity: amplitude, file: "data:berkhoff-shoal/section3.dat", unit: mm }
      section-4: { x: 7, quantity: amplitude, file: "data:berkhoff-shoal/section4.dat", unit: mm }
      section-5: { x: 9, quantity: amplitude, file: "data:berkhoff-shoal/section5.dat", unit: mm }
      section-6:
        { y: -2, quantity: amplitude, file: "data:berkhoff-shoal/section678.dat", column: 2, unit: mm, reversed: true }
      section-7:
        { y: 0, quantity: amplitude, file: "data:berkhoff-shoal/section678.dat", column: 3, unit: mm, reversed: true }
      section-8:
        { y: 2, quantity: amplitude, file: "data:berkhoff-shoal/section678.dat", column: 4, unit: mm, reversed: true }
