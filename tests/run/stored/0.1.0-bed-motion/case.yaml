title: bed-motion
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
bedMotion: 0.1 * t * t * exp(-(x - 3)^2)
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
model:
  type: green-naghdi
  alpha: 1.159
  tolerance: 0.0001
  maxIterations: 1000
breaking:
  type: hybrid
  speed: 0.6
  angle: 30
  froude: 1.3
  length: 2.5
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
