# Lannes (2017); Bosi, Engsig-Karup, Eskilsson and Ricchiuto (2019).
#
# While waves only leave the hull, the depth at its sides is τ², where τ³ − √15 τ² + R v / (2√g) = 0 and v is its upward
# speed.
title: Forced heave
description: A hull with a round bottom is moved 2 m up and down every 10 s, and sends out waves

constants: { R: 10, edge: 0.5, deck: R / 4 * (sqrt(3) - 2 + 2 * pi / 3) }

mesh:
  rectangle: { x: [-100, 100], y: [0, 3 * edge] }
  size: edge

bed: -15
boundaries: { west: open, east: open }

bodies:
  hull:
    rectangle: { x: [-R, R], y: [-R, R] } # It spans the flume. Only what lies in the mesh counts.
    draft: sqrt(4 * R^2 - x^2) - R - deck
    motion: { type: forced, heave: 2 * sin(2 * pi * t / 10) }
    waterDensity: 1000

time: { end: 15 }
output: { every: 0.25, gauges: { contact: [R, edge] } }
