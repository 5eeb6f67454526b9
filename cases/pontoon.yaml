# Bosi, Engsig-Karup, Eskilsson and Ricchiuto (2019).
title: Solitary wave and pontoon
description: A solitary wave meets a fixed pontoon. One part is reflected, and the rest passes under it

constants: { edge: 0.125, A: 0.1 }

mesh:
  rectangle: { x: [-92.5, 92.5], y: [0, 3 * edge] }
  size: edge

bed: -1
model: madsen-sorensen
breaking: none
initial:
  solitary: { height: A, at: [-55, 0] }

bodies:
  pontoon:
    rectangle: { x: [-2.5, 2.5], y: [-1, 1] }
    draft: 0.4
    waterDensity: 1000

time: { end: 37 }
output:
  every: 0.5
  gauges: { before: [-31.5, edge], behind: [26.5, edge] }
