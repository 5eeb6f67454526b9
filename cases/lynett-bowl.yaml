# Thacker's (1981) solution at the scale of Lynett, Wu and Liu (2002), Coastal Eng. 46, 89-107. The bowl is 5000 times
# as wide as it is deep, so a dispersive model should give the same result.
title: Lynett's bowl
description: Water oscillates radially in a bowl 5 km wide for five periods of 1773.13 s, and its shoreline moves by 1125 m

# The shore starts at a radius of 2000 m, which is sqrt(radius * r0).
exact: { type: thacker-radial, radius: 2500, r0: 1600, depth: 1 }

mesh:
  rectangle: { x: [0, 3300], y: [0, 3300] } # a quarter; the west and south walls are lines of symmetry
  size: 28

bed: exact
initial: exact
time: { end: 5.25 * 1773.13 }

output:
  every: 1773.13 / 12
  gauges: { centre: [0, 0], shore: [1700, 1700] }
