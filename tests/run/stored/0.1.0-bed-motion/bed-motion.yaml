mesh: {rectangle: {x: [0, 6], y: [0, 2]}, size: 0.5}
bed: -1
bedMotion: 0.1 * t * t * exp(-(x - 3)^2)
model: green-naghdi
time: {end: 0.5}
output: {every: 0.5, gaugeEvery: 0.1, gauges: {sea: [3, 1]}}
