title: curved
coordinates: plane
gravity: 9.81
seaLevel: 0
constants: {}
mesh:
  polygon:
    points:
      - [0, 0]
      - [2, -0.3]
      - [4, -0.3]
      - [6, 0]
      - [6, 2]
      - [0, 2]
    names: [bank, bank, bank, head, quay, sea]
    holes: []
  size: 0.6
bed: -1
initial:
  eta: 0.1 * max(0, 1 - (x - 2) * (x - 2) / 4)
  u: 0
  v: 0
  wet: all
boundaries:
  sea: open
friction: none
scheme:
  type: fv
  flux: roe
  reconstruction: low-damping
  limiter: smooth
  integrator: rk2
  cfl: 0.9
adapt:
  type: ale
  monitor:
    type: mean
    curvature: 0.5
    slope: 0.5
    shoreline: 2
    cap: 6
model: shallow-water
breaking: none
time:
  end: 0.5
output:
  arrival: 0.0011
  csv: false
  every: 0.5
  floodDepth: 0.0011
  gaugeEvery: 0.1
  gauges:
    sea:
      at: [3, 1]
      quantity: eta
  maps: {}
  paraview: false
  runup: {}
