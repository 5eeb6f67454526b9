title: coast
coordinates: plane
gravity: 9.81
seaLevel: 0
constants: {}
mesh:
  rectangle:
    x: [0, 6]
    y: [0, 2]
  size: 0.5
  coast: wall
bed: -1 + x / 5 + y / 10
initial:
  eta: 0.1 * max(0, 1 - (x - 2) * (x - 2) / 4)
  u: 0
  v: 0
  wet: all
boundaries:
  south: wall
  open-*: open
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
