mesh: {rectangle: {x: [0, 6], y: [0, 2]}, size: 0.5}
bed: -1 + x / 5
initial: {eta: "0.1 * max(0, 1 - (x - 2) * (x - 2) / 4)"}
boundaries: {west: open}
adapt: ale
time: {end: 0.5}
output: {every: 0.5, gaugeEvery: 0.1, gauges: {sea: [3, 1]}}
