# Seaid (2004), as set up by Arpaia (2017). The wave is 1 % of the depth, so only a well-balanced scheme resolves it.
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
  every: 0.01
  gauges: { crest: [0.9, 0.5], behind: [1.3, 0.5] }
