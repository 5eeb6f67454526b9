# Swigler (2009), Oregon State University; NTHMP currents benchmark 5. The basin is nearly symmetric, and the mesh is
# the half that held all nine gauges.
title: Solitary wave on a shelf with an island
description: A solitary wave of half the depth breaks on a triangular shelf, and wraps round a cone on it

constants:
  edge: 0.1 # on the shelf; up to twice that offshore and on the dry plain
  lag: -2.89 # lines up the crest at gauge 1, where the laboratory's clock read 3.62 s

seaLevel: 0.78
mesh:
  rectangle: { x: [0, 43.6], y: [0, 13] }
  size: edge * min(2, max(1, 1 + (bed - 0.9) * 30, 1 + (0.3 - bed) * 4))

bed: { file: "data:shelf-island/bathy_with_cone.tif" }
friction: { type: manning, n: 0.013 } # the usual value for finished concrete
model: green-naghdi

initial:
  solitary: { height: 0.39, at: [5, 0], depth: 0.78 }

time: { end: 27.1 } # 30 s on the laboratory's clock

output:
  every: 0.5
  credit: Swigler (2009), Oregon State University, for NTHMP currents benchmark 5.
  gauges:
    g1: { at: [7.5, 0], record: { file: "data:shelf-island/WG1.txt", unit: cm, shift: lag } }
    g2: { at: [13, 0], record: { file: "data:shelf-island/WG2.txt", unit: cm, shift: lag } }
    g3: { at: [21, 0], record: { file: "data:shelf-island/WG3.txt", unit: cm, shift: lag } }
    g4: { at: [7.5, 5], record: { file: "data:shelf-island/WG4.txt", unit: cm, shift: lag } }
    g5: { at: [13, 5], record: { file: "data:shelf-island/WG5.txt", unit: cm, shift: lag } }
    g6: { at: [21, 5], record: { file: "data:shelf-island/WG6.txt", unit: cm, shift: lag } }
    g7: { at: [25, 0], record: { file: "data:shelf-island/WG7.txt", unit: cm, shift: lag } }
    g8: { at: [25, 5], record: { file: "data:shelf-island/WG8.txt", unit: cm, shift: lag } }
    g9: { at: [25, 10], record: { file: "data:shelf-island/WG9.txt", unit: cm, shift: lag } }
