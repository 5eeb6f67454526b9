# Durán, Dutykh and Mitsotakis (2018), "Peregrine's system revisited", section 6. Gravity is 1.
title: Landslide in a basin
description: A mass slides down one side of a basin, is trapped behind a mound, and sends waves up the far beach

gravity: 1
constants:
  A: 0.5 # the slide's greatest thickness
  k: 0.16
  S: pi * A / k # its cross-section
  edge: 0.5

mesh:
  rectangle: { x: [-120, 120], y: [0, 3 * edge] }
  size: edge

# The fixed bed. The slide lies on top of it.
bed: 1.5e-3 * (x^2 - 100^2) - 2.8 * exp(-0.008 * (x + 60)^2) + 4.8 * exp(-0.003 * x^2)

landslide:
  thickness: A * sech(k * (x + 85))
  relativeDensity: 2
  friction: tan(2 * pi / 180)
  damping: { linear: 0.0045 / S, quadratic: 0.0035 / S } # Durán et al. give these for the whole cross-section

model: modified-peregrine
time: { end: 150 }

output:
  every: 2
  gauges: { start: [-85, edge], hollow: [-50, edge], middle: [0, edge], far: [50, edge] }
  runup:
    near: { from: [-90, edge], to: [-119, edge] }
    far: { from: [90, edge], to: [119, edge] }
