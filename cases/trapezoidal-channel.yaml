# Lynett, Wu & Liu (2002), Coastal Eng. 46, 89-107. Half of the channel: the south wall is its axis.
# Lengths are in depths and gravity is 1, as in the paper.
title: Solitary wave in a trapezoidal channel
description: The bank drains each crest into a new one behind it, so that the front of the wave is renewed twice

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
  every: 20
  gauges: { x20: [20, 0], x80: [80, 0], x140: [140, 0], x230: [230, 0] }
