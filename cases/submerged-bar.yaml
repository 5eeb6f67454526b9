# Luth, Klopman and Kitou (1994), case A, after Beji and Battjes (1993), Coastal Eng. 19. The incident height is that at
# the first gauge, and one shift of the records puts that gauge in phase.
title: Submerged bar, case A
description: Waves of 2.02 s steepen on a bar, and release free harmonics in the deeper water behind it

constants:
  edge: 0.025
  lag: 38.78 # The records' clock has no origin. This puts the first gauge in phase.

mesh:
  rectangle: { x: [-7, 28], y: [0, 3 * edge] }
  size: edge

bed: max(0, min(0.3, (x - 6) / 20, (17 - x) / 10)) - 0.4
model: green-naghdi

wavemaker: { type: regular, x: 0, amplitude: 0.0218 / 2, period: 2.02 } # the height at the first gauge
sponge: { west: 5, east: 5 }
time: { end: 44 }

output:
  every: 0.25
  credit: Luth, Klopman and Kitou (1994), Delft Hydraulics. One shift of time puts the first gauge in phase.
  waves: { from: 35 }
  gauges: # The records are optional.
    x2: { at: [2, edge], record: { file: "data:submerged-bar/luth-case-A/Exp_22m.txt", shift: lag } }
    x4: { at: [4, edge], record: { file: "data:submerged-bar/luth-case-A/Exp_24m.txt", shift: lag } }
    x10.5: { at: [10.5, edge], record: { file: "data:submerged-bar/luth-case-A/Exp_30.5m.txt", shift: lag } }
    x12.5: { at: [12.5, edge], record: { file: "data:submerged-bar/luth-case-A/Exp_32.5m.txt", shift: lag } }
    x13.5: { at: [13.5, edge], record: { file: "data:submerged-bar/luth-case-A/Exp_33.5m.txt", shift: lag } }
    x14.5: { at: [14.5, edge], record: { file: "data:submerged-bar/luth-case-A/Exp_34.5m.txt", shift: lag } }
    x15.7: { at: [15.7, edge], record: { file: "data:submerged-bar/luth-case-A/Exp_35.7m.txt", shift: lag } }
    x17.3: { at: [17.3, edge], record: { file: "data:submerged-bar/luth-case-A/Exp_37.3m.txt", shift: lag } }
    x19: { at: [19, edge], record: { file: "data:submerged-bar/luth-case-A/Exp_39.0m.txt", shift: lag } }
    x21: { at: [21, edge], record: { file: "data:submerged-bar/luth-case-A/Exp_41m.txt", shift: lag } }
