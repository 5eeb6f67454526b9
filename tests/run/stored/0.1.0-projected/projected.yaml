coordinates: {type: plane, crs: EPSG:32654}
mesh: {rectangle: {x: [500000, 500006], y: [4200000, 4200002]}, size: 0.5}
bed: {file: bed.asc, crs: 4326}
initial: {eta: 0.1 * exp(-(x - 500002)^2)}
time: {end: 0.5}
output: {every: 0.5, gaugeEvery: 0.1, gauges: {sea: [500003, 4200001]}}
