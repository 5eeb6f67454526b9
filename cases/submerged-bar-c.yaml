# Luth, Klopman and Kitou (1994), case C, after Beji and Battjes (1993), Coastal Eng. 19. The incident height is that at
# the first gauge, and one shift of the records puts that gauge in phase.
title: Submerged bar, case C
description: Waves of 1.01 s steepen on a bar, and release free harmonics in the deeper water behind it

constants:
  edge: 0.02
  lag: 48.635 # The records' clock has no origin. This puts the first gauge in phase.

mesh:
  rectangle: { x: [-7, 28], y: [0, 3 * edge] }
  size: edge

bed: max(0, min(0.3, (x - 6) / 20, (17 - x) / 10)) - 0.4
model: green-naghdi

wavemaker: { type: regular, x: 0, amplitude: 0.0424 / 2, period: 1.01 } # the height at the first gauge
sponge: { west: 5, east: 5 }
time: { end: 54 }

output:
  every: 0.25
  credit: Luth, Klopman and Kitou (1994), Delft Hydraulics. One shift of time puts the first gauge in phase.
  waves: { from: 45 }
  gauges: # The records are optional.
    x2: { at: [2, edge], record: { file: "data:submerged-bar/luth-case-C/Exp_22m.txt", shift: lag } }
    x4: { at: [4, edge], record: { file: "data:submerged-bar/luth-case-C/Exp_24m.txt", shift: lag } }
    x10.5: { at: [10.5, edge], record: { file: "data:submerged-bar/luth-case-C/Exp_30.5m.txt", shift: lag } }
    x12.5: { at: [12.5, edge], record: { file: "data:submerged-bar/luth-case-C/Exp_32.5m.txt", shift: lag } }
    x13.5: { at: [13.5, edge], record: { file: "data:submerged-bar/luth-case-C/Exp_33.5m.txt", shift: lag } }
    x14.5: { at: [14.5, edge], record: { file: "data:submerged-bar/luth-case-C/Exp_34.5m.txt", shift: lag } }
    x15.7: { at: [15.7, edge], record: { file: "data:submerged-bar/luth-case-C/Exp_35.7m.txt", shift: lag } }
    x17.3: { at: [17.3, edge], record: { file: "data:submerged-bar/luth-case-C/Exp_37.3m.txt", shift: lag } }
    x19: { at: [19, edge], record: { file: "data:submerged-bar/luth-case-C/Exp_39.0m.txt", shift: lag } }
    x21: { at: [21, edge], record: { file: "data:submerged-bar/luth-case-C/Exp_41m.txt", shift: lag } }
