// A 200 m square, cut by a dam 10 m thick with a breach between y = 95 and 170. Lengths in metres.
far = 5;
near = 2; // at the corners of the breach

x[] = {0,   95,  95,   105,  105, 200, 200, 105, 105,  95,   95,  0};
y[] = {0,   0,   95,   95,   0,   0,   200, 200, 170,  170,  200, 200};
h[] = {far, far, near, near, far, far, far, far, near, near, far, far};
For k In {0:11}
  Point(k + 1) = {x[k], y[k], 0, h[k]};
EndFor
For k In {1:12}
  Line(k) = {k, k % 12 + 1};
EndFor
Curve Loop(1) = {1:12};
Plane Surface(1) = {1};

Physical Curve("outlet") = {6};
Physical Curve("dam") = {2:4, 8:10};
Physical Curve("wall") = {1, 5, 7, 11, 12};
Physical Surface("water") = {1};
