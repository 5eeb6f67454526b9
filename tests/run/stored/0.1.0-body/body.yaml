mesh: {rectangle: {x: [0, 6], y: [0, 2]}, size: 0.5}
bed: -1
initial: {eta: "0.1 * max(0, 1 - (x - 2) * (x - 2) / 4)"}
bodies: {raft: {rectangle: {x: [3.8, 5.2], y: [0.4, 1.6]}, draft: 0.2, motion: free}}
time: {end: 0.5}
output: {every: 0.5, gaugeEvery: 0.1, gauges: {sea: [3, 1]}}
