# The source term is the residual of a chosen solution, so the error measures all terms of the equations at once.
#
# For the order of convergence: seiche compare manufactured --vary mesh.size=0.2,0.1,0.05
title: Manufactured solution
description: A smooth flow over an uneven bed, with every term of the equations on

constants: { g: 9.81, air: 1.225 / 1025, A: 0.1, B: 0.1, U: 0.5, V: -0.3, a: 0.2, n: 0.05, f: 0.5, nu: 0.02, p: 500, C: 0.02, R: 0.001 }

exact:
  eta: bed + 1 + A * sin(x + y - 2 * t)
  u: U + a * cos(x - y + t)
  v: V + a * cos(x + y - 2 * t)

mesh:
  rectangle: { x: [0, tau], y: [0, tau] }
  size: 0.2

bed: B * sin(x) * cos(y) - 1
initial: exact
boundaries: { west: periodic, east: periodic, south: periodic, north: periodic }

friction: { type: manning, n: n }
coriolis: f
viscosity: nu
airPressure: 101325 + p * sin(x + t) * sin(y)
wind: { u: 30 + 10 * sin(y - t), v: 20 * cos(x), drag: C }
rain: R * (1 + sin(x - t))

# Each line of momentum is, in turn: velocity times the rate of mass (two lines), acceleration, the slope of the surface,
# rotation and air pressure, friction (two lines), wind, and viscosity.
source:
  mass: >-
    A * cos(x + y - 2 * t) * ((U + a * cos(x - y + t)) + (V + a * cos(x + y - 2 * t)) - 2)
    - (1 + A * sin(x + y - 2 * t)) * a * (sin(x - y + t) + sin(x + y - 2 * t))
    - R * (1 + sin(x - t))
  x: >-
    (U + a * cos(x - y + t)) * (A * cos(x + y - 2 * t) * ((U + a * cos(x - y + t)) + (V + a * cos(x + y - 2 * t)) - 2)
    - (1 + A * sin(x + y - 2 * t)) * a * (sin(x - y + t) + sin(x + y - 2 * t)))
    - (1 + A * sin(x + y - 2 * t)) * a * sin(x - y + t) * (1 + U + a * cos(x - y + t) - V - a * cos(x + y - 2 * t))
    + (1 + A * sin(x + y - 2 * t)) * g * (A * cos(x + y - 2 * t) + B * cos(x) * cos(y))
    + (1 + A * sin(x + y - 2 * t)) * (-f * (V + a * cos(x + y - 2 * t)) + p / 1025 * cos(x + t) * sin(y))
    + g * n^2 * (U + a * cos(x - y + t)) * hypot(U + a * cos(x - y + t), V + a * cos(x + y - 2 * t))
    / cbrt(1 + A * sin(x + y - 2 * t))
    - air * C * hypot(30 + 10 * sin(y - t), 20 * cos(x)) * (30 + 10 * sin(y - t))
    + 2 * nu * a * (1 + A * sin(x + y - 2 * t)) * cos(x - y + t)
  y: >-
    (V + a * cos(x + y - 2 * t)) * (A * cos(x + y - 2 * t) * ((U + a * cos(x - y + t)) + (V + a * cos(x + y - 2 * t)) - 2)
    - (1 + A * sin(x + y - 2 * t)) * a * (sin(x - y + t) + sin(x + y - 2 * t)))
    - (1 + A * sin(x + y - 2 * t)) * a * sin(x + y - 2 * t) * (U + a * cos(x - y + t) + V + a * cos(x + y - 2 * t) - 2)
    + (1 + A * sin(x + y - 2 * t)) * g * (A * cos(x + y - 2 * t) - B * sin(x) * sin(y))
    + (1 + A * sin(x + y - 2 * t)) * (f * (U + a * cos(x - y + t)) + p / 1025 * sin(x + t) * cos(y))
    + g * n^2 * (V + a * cos(x + y - 2 * t)) * hypot(U + a * cos(x - y + t), V + a * cos(x + y - 2 * t))
    / cbrt(1 + A * sin(x + y - 2 * t))
    - air * C * hypot(30 + 10 * sin(y - t), 20 * cos(x)) * 20 * cos(x)
    + 2 * nu * a * ((1 + A * sin(x + y - 2 * t)) * cos(x + y - 2 * t) + A * cos(x + y - 2 * t) * sin(x + y - 2 * t))

time: { end: 1 }

output:
  gauges: { middle: { at: [pi, pi], record: exact } }
