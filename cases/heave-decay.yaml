# Lannes (2017); Bosi, Engsig-Karup, Eskilsson and Ricchiuto (2019). In shallow water the heave obeys an ordinary
# differential equation, whose solution overshoots by 0.3856 m at 3.136 s.
title: Decay of heave
description: A hull with a round bottom and half the density of water is pushed 2 m down and let go

constants: { R: 10, edge: 0.5, deck: R / 4 * (sqrt(3) - 2 + 2 * pi / 3) }

mesh:
  rectangle: { x: [-70, 70], y: [0, 3 * edge] }
  size: edge

bed: -15
boundaries: { west: open, east: open }

bodies:
  hull:
    rectangle: { x: [-R, R], y: [-R, R] } # It spans the flume. Only what lies in the mesh counts.
    draft: sqrt(4 * R^2 - x^2) - R - deck
    motion: { type: free, heave: -2 }
    waterDensity: 1000

time: { end: 8 }
output: { every: 0.125, gauges: { contact: [R, edge] } }
