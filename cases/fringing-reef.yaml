# The flume test of Oregon State University, as described by Kazolea, Delis and Synolakis (2014), J. Comput. Phys. 271.
# The width and back slope of the crest are assumed. There are no records.
title: Solitary wave on a fringing reef
description: A solitary wave plunges on a dry reef crest, crosses the lagoon as a bore, and returns from the end wall

constants: { edge: 0.1 }

mesh:
  rectangle: { x: [0, 83.7], y: [0, 3 * edge] }
  size: edge

# A slope of 1:12 up to a crest 0.06 m above the water and 1.25 m wide, then down at 1:12 to a flat 0.14 m deep.
bed: min(max(0, x - 25.9) / 12 - 2.5, 0.06, max(-0.14, 0.06 - (x - 57.87) / 12))
friction: { type: manning, n: 0.014 }
model: green-naghdi

initial:
  solitary: { height: 0.75, at: [17.6, 0] }

time: { end: 60 }

output:
  every: 0.5
  gauges: { toe: [25.9, edge], slope: [50.4, edge], crest: [58.1, edge], lagoon: [65.4, edge], wall: [80, edge] }
