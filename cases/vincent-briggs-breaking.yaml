# Regular waves that break on an elliptic shoal: Vincent and Briggs (1989), J. Waterway Port Coastal Ocean Eng. 115.
title: Breaking waves on an elliptic shoal
description: Waves break on a shoal, and drive a current that turns them away from the axis behind it

constants:
  H: 0.135 # the incident wave height [m]

# The basin is symmetric about the shoal's axis, y = 0. This mesh has as many nodes as a grid of 0.1 m.
mesh: { rectangle: { x: [-4.5, 16.5], y: [0, 7] }, size: 0.1075 }

# The centre of the shoal is at x = 6.1. The square root is the shoal.
bed: max(-0.4572, 0.762 * sqrt(max(0, 1 - ((x - 6.1) / 3.81)^2 - (y / 4.95)^2)) - 0.9144)
model: green-naghdi

wavemaker: { type: regular, x: 0, amplitude: H / 2, period: 1.3, ramp: 1.3 }
sponge: { west: 3.3, east: 3.3 }

# The current grows all through the run, and the height on the axis falls with it. So the result depends on the window.
# It is 28 periods long, as in FUNWAVE-TVD's benchmark, and starts when the waves have reached the gauges in full.
time: { end: 13 + 28 * 1.3 }

output:
  every: 0.26
  # Section 4 of the experiment, 6.1 m behind the centre of the shoal.
  gauges: { g0: [12.2, 0], g1: [12.2, 0.762], g2: [12.2, 1.524], g3: [12.2, 2.286], g4: [12.2, 3.048] }
  waves: { from: 13 }
