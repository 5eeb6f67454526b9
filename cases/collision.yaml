# Dutykh, Clamond, Milewski and Mitsotakis (2013), whose spectral solution peaks at 0.3127439. Depth and gravity are 1.
title: Head-on collision of solitary waves
description: Two of Serre's solitary waves collide head on
gravity: 1
mesh:
  rectangle: { x: [-40, 40], y: [0, 0.4] }
  size: 0.1
bed: -1
initial:
  solitary:
    - { height: 0.15, at: [-20, 0] }
    - { height: 0.15, at: [20, 0], direction: 180 }
model: { type: green-naghdi, alpha: 1 }
breaking: none
time: { end: 36 }
output:
  every: 0.5
  gauges: { middle: [0, 0.2] }
