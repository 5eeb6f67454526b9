# Williamson et al. (1992), J. Comput. Phys. 102, case 2, within 75° of the equator.
title: Steady zonal flow
description: A steady current round the globe, in which the slope of the free surface balances the Coriolis force

coordinates: { type: sphere, radius: 6371220, rotation: 7.292e-5 }
gravity: 9.80616
constants: { R: 6371220, g: 9.80616, u0: 2 * pi * R / (12 * 86400), dip: (7.292e-5 * R * u0 + u0^2 / 2) / g }
exact: { eta: -dip * sin(y * pi / 180)^2, u: u0 * cos(y * pi / 180) }

mesh:
  rectangle: { x: [0, 360], y: [-75, 75] }
  size: 400 km
bed: -2.94e4 / g
initial: exact
boundaries: { west: periodic, east: periodic }
time: { end: 120 h }
