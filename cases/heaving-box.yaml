# Bosi, Engsig-Karup, Eskilsson and Ricchiuto (2019). The response is the amplitude of heave over that of the waves.
#
# For the response curve: seiche compare heaving-box --vary constants.T=5,6,7,8,10
title: Heaving box
description: A box 6 m wide with a draft of 5 m floats in regular waves, in 20 m of water

constants:
  T: 6
  A: 0.003
  L: 9.81 * T^2 / (2 * pi) * sqrt(tanh((2 * pi / T)^2 * 20 / 9.81)) # the wavelength, roughly
  edge: 1

mesh:
  rectangle: { x: [-3.5 * L, 2.5 * L], y: [0, 3 * edge] }
  size: edge

bed: -20
model: madsen-sorensen
breaking: none

bodies:
  box:
    rectangle: { x: [-3, 3], y: [-10, 10] }
    draft: 5
    motion: free
    buffer: L / 5 # the authors' band of shallow water

wavemaker: { type: regular, x: -1.5 * L, amplitude: A, period: T }
sponge: { west: 1.5 * L, east: 1.5 * L }
time: { end: 14 * T }

output:
  every: T / 8
  gauges: { before: [-0.5 * L, edge], behind: [0.5 * L, edge] }
