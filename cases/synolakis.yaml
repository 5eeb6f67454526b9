# Synolakis (1987), J. Fluid Mech. 185, 523-545; NTHMP benchmarks 1 and 4. x = 0 is the shoreline at rest, and x grows
# seaward. There is no friction, as in the analytic solution, whose run-up of 0.091 depths is nearly a fifth above the
# measured one.
title: Solitary wave on a plane beach
description: A solitary wave too low to break runs up and down a 1:19.85 beach

constants:
  d: 0.3 # still depth
  H: 0.0057 # 0.019 d
  x0: 11.43 # where the crest starts: the wave is H / 20 high over the toe of the beach

mesh:
  rectangle: { x: [-1.2, 24], y: [0, 0.12] }
  size: min(0.06, 0.012 + 0.02 * max(0, x - 0.4))

bed: max(-d, -x / 19.85)

initial:
  eta: H * sech(sqrt(3 * H / (4 * d^3)) * (x - x0))^2
  u: -sqrt(9.81 / d) * H * sech(sqrt(3 * H / (4 * d^3)) * (x - x0))^2

boundaries: { east: open }
time: { end: 14 } # 80 sqrt(d / g)

output:
  credit: Synolakis (1987). The run-up is the mean of two runs.
  every: 0.2
  gauges: { shore: [0.075, 0.06], slope: [2.985, 0.06] } # at 0.25 d and 9.95 d
  runup:
    beach:
      from: [0.5, 0.06]
      to: [-1.1, 0.06]
      measured: 0.0231 # 0.077 d
      remark: The flume had friction. This case, like the analytic solution, has none.
