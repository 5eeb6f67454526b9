# The beach of Hamm (1992), with the bathymetry and sea state of Tavakkol, Son and Lynett (2019). There are no records.
# The mesh is half of the symmetric basin, and y = 0 is the axis of the channel.
title: Rip current in a channel
description: Random waves break later in a channel than on the beach beside it, and the water returns along it as a jet

constants: { edge: 0.125 } # in the surf; a third more offshore

mesh:
  rectangle: { x: [-5, 18.5], y: [0, 15] }
  size: edge * (1 + max(0, -bed - 0.2))

bed: max(-0.5, 0.1 - (18 - x) / 30 * (1 + 3 * exp(-(18 - x) / 3) * cos(pi * y / 30)^10))
friction: { type: quadratic, coefficient: 0.0025 }
model: madsen-sorensen
scheme: { type: fv, integrator: ab3 } # as Tavakkol, Son and Lynett (2019) ran it

wavemaker: { type: irregular, x: 0, height: 0.13, period: 1.6 }
sponge: { west: 4 }
time: { end: 100 }

output:
  every: 0.5
  waves: { from: 40 }
  gaugeEvery: 0.05
  gauges: { offshore: [3, 10], channel: [11, 0], beach: [11, 12], channel-shore: [14, 0], beach-shore: [14, 12] }
