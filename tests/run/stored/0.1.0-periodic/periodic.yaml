mesh: {rectangle: {x: [0, 6], y: [0, 2]}, size: 0.5}
bed: -1
boundaries: {south: periodic, north: periodic}
wavemaker: {type: regular, x: 3, amplitude: 0.03, period: 1.8, ramp: 0.3}
sponge: {west: 1.5, east: 1.5}
time: {end: 0.5}
output: {every: 0.5, gaugeEvery: 0.1, gauges: {sea: [3, 1]}}
