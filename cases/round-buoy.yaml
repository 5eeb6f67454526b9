# Linear shallow-water theory gives the heave as an integral of Hankel functions over frequency.
title: Round buoy
description: A floating cylinder is pushed down and released, and radiates circular waves

constants: { edge: 1 }

mesh:
  rectangle: { x: [-75, 75], y: [-75, 75] }
  size: edge * max(1, hypot(x, y) / 20)

bed: -10
boundaries: { west: open, east: open, south: open, north: open }

bodies:
  buoy:
    circle: { at: [0, 0], radius: 10 }
    draft: 5
    motion: { type: free, heave: -0.05 }

time: { end: 10 }
output: { every: 0.25, gauges: { near: [20, 0] } }
