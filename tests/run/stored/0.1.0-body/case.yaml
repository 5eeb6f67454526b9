title: body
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
  eta: 0.1 * max(0, 1 - (x - 2) * (x - 2) / 4)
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
bodies:
  raft:
    rectangle:
      x: [3.8, 5.2]
      y: [0.4, 1.6]
    draft: 0.2
    motion:
      type: free
      heave: 0
      addedMass: 0
      damping: 0
      stiffness: 0
    buffer: 0
    waterDensity: 1025
time:
  end: 0.5
output:
  arrival: 0.001099976558102573
  csv: false
  every: 0.5
  floodDepth: 0.001099976558102573
  gaugeEvery: 0.1
  gauges:
    sea:
      at: [3, 1]
      quantity: eta
  maps: {}
  paraview: false
  runup: {}
