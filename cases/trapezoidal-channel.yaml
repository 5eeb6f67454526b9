# Lynett, Wu and Liu (2002), Coastal Eng. 46, 89-107. The mesh is half of the channel, and the south wall is its axis.
# Depth and gravity are 1.
title: Solitary wave in a trapezoidal channel
description: A solitary wave travels along a channel with sloping banks, and each leading crest gives way to a new one behind it

gravity: 1

mesh:
  rectangle: { x: [-20, 250], y: [0, 15.5] }
  size: 0.5

bed: max(0, y - 9) / 5 - 1
model: { type: wei-kirby, level: fixed }

initial:
  solitary: { height: 0.1, at: [0, 0] }

time: { end: 260 }

output:
  every: 4
  gauges: { x20: [20, 0], x80: [80, 0], x140: [140, 0], x230: [230, 0] }
