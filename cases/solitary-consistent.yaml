# Ricchiuto and Filippini (2014), section 7.1. The exact wave travels at 3.440064 m/s.
title: Solitary wave, with the consistent mass matrix
description: Madsen and Sørensen's solitary wave goes 100 m along a channel, and should keep its speed and shape

gravity: 9.8066
constants: { edge: 0.2 }
exact: { type: solitary-wave, height: 0.2, depth: 1, at: [20, 0] }
mesh:
  rectangle: { x: [0, 140], y: [0, 2.6 * edge] }
  size: edge
bed: exact
initial: exact
model: madsen-sorensen
scheme: { type: consistent-rd, distribution: supg } # or lda, or galerkin
time: { end: 100 / 3.440064 }
output: { every: 2 / 3.440064 }
