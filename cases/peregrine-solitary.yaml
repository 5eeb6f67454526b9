# Durán, Dutykh and Mitsotakis (2018), "Peregrine's system revisited". Depth and gravity are 1.
title: Solitary wave of the modified Peregrine model
description: A solitary wave of speed 1.1 travels a hundred depths, and should keep its height of 0.212383

gravity: 1
constants: { edge: 0.15 }

mesh:
  rectangle: { x: [-20, 125], y: [0, 3 * edge] }
  size: edge

bed: -1
model: modified-peregrine
breaking: none

initial:
  solitary: { height: 0.212383, at: [0, 0] } # Serre's wave of this speed is 0.21 high

time: { end: 96 }

output:
  every: 2
  gauges: { near: [10, edge], far: [100, edge] }
