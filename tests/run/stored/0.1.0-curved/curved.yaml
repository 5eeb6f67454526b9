mesh:
  polygon: {points: [[0, 0], [2, -0.3], [4, -0.3], [6, 0], [6, 2], [0, 2]], names: [bank, bank, bank, head, quay, sea]}
  size: 0.6
bed: -1
initial: {eta: "0.1 * max(0, 1 - (x - 2) * (x - 2) / 4)"}
boundaries: {sea: open}
adapt: ale
time: {end: 0.5}
output: {every: 0.5, gaugeEvery: 0.1, gauges: {sea: [3, 1]}}
