# As in Arpaia's thesis (2017), after Seaid (2004). The wave is 1 % of the depth, so a scheme
# that does not balance pressure against the bed drowns it in noise.
title: Perturbed lake
description: A small pulse crosses a submerged hump in an otherwise still lake

seaLevel: 1

mesh:
  rectangle: { x: [0, 2], y: [0, 1] }
  size: 0.014

bed: 0.8 * exp(-5 * (x - 0.9)^2 - 50 * (y - 0.5)^2)
initial: { eta: "x > 0.05 and x < 0.15 ? 1.01 : 1" }
boundaries: { west: open, east: open }
time: { end: 0.48 }

output:
  every: 0.06
  gauges: { crest: [0.9, 0.5], behind: [1.3, 0.5] }
