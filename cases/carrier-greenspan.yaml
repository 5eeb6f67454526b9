# Carrier and Greenspan (1958), J. Fluid Mech. 4, 97-109, with the beach and period of Lynett, Wu and Liu (2002). The
# run-up is two thirds of that at which the wave would break.
title: Periodic wave on a plane beach
description: Carrier and Greenspan's exact standing wave runs up and down a 1:25 slope

exact: { type: carrier-greenspan, slope: 0.04, period: 10, runup: 0.02 }

mesh:
  rectangle: { x: [-12.5, 1], y: [0, 0.2] }
  size: 0.04

bed: exact
initial: exact
boundaries:
  west: { type: level, eta: exact }
time: { end: 30 }

output:
  every: 0.5
  gauges: { offshore: [-3.7, 0.1], shore: [-0.6, 0.1] }
  runup:
    beach: { from: [-1, 0.1], to: [1, 0.1] }
