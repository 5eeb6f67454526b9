title: periodic
coordinates: plane
gravity: 9.81
seaLevel: 0
constants: {}
mesh:
  rectangle:
    x: [0, 6]
    y: [0, 2]
  size: 0.5
bed: -1
initial:
  eta: 0
  u: 0
  v: 0
  wet: all
boundaries:
  south: periodic
  north: periodic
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
wavemaker:
  type: regular
  x: 3
  angle: 0
  ramp: 0.3
  amplitude: 0.03
  period: 1.8
  shape: sine
sponge:
  west: 1.5
  east: 1.5
time:
  end: 0.5
output:
  arrival: 0.001
  csv: false
  every: 0.5
  floodDepth: 0.001
  gaugeEvery: 0.1
  gauges:
    sea:
      at: [3, 1]
      quantity: eta
  maps: {}
  paraview: false
  runup: {}
