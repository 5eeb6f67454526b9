title: earthquake
coordinates: plane
gravity: 9.81
seaLevel: 0
constants: {}
mesh:
  rectangle:
    x: [0, 6]
    y: [0, 2]
  size: 0.5
bed: -1 + x / 5
initial:
  eta: 0
  u: 0
  v: 0
  wet: all
earthquake:
  reference: top-centre
  horizontal: false
  rigidity: 40000000000
  subfaults:
    - x: 3
      y: 1
      depth: 1
      length: 3
      width: 2
      strike: 0
      dip: 30
      rake: 90
      slip: 0.5
      rise: 0.8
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
