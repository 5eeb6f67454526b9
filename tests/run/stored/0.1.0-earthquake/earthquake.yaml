mesh: {rectangle: {x: [0, 6], y: [0, 2]}, size: 0.5}
bed: -1 + x / 5
earthquake:
  reference: top-centre
  subfaults: [{x: 3, y: 1, depth: 1, length: 3, width: 2, strike: 0, dip: 30, rake: 90, slip: 0.5, rise: 0.8}]
time: {end: 0.5}
output: {every: 0.5, gaugeEvery: 0.1, gauges: {sea: [3, 1]}}
