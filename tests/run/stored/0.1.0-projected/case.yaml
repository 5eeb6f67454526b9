title: projected
coordinates:
  type: plane
  crs: EPSG:32654
gravity: 9.81
seaLevel: 0
constants: {}
mesh:
  rectangle:
    x: [500000, 500006]
    y: [4200000, 4200002]
  size: 0.5
bed:
  file: /tmp/projectedXX.YRj/bed.asc
  crs: EPSG:4326
initial:
  eta: 0.1 * exp(-(x - 500002)^2)
  u: 0
  v: 0
  wet: all
boundaries: {}
friction: none
scheme:
  type: fv
  flux: roe
  reconstruction: low-damping
  limiter: smooth
  integrator: rk2
  cfl: 0.9
adapt: none
model: shallow-water
breaking: none
time:
  end: 0.5
output:
  arrival: 0.0009918900685684444
  csv: false
  every: 0.5
  floodDepth: 0.0009918900685684444
  gaugeEvery: 0.1
  gauges:
    sea:
      at: [500003, 4200001]
      quantity: eta
  maps: {}
  paraview: false
  runup: {}
