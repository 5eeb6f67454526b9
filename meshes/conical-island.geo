// The basin of the conical island, finest in a ring about the shoreline. Lengths in metres.
length = 25;
width = 28.2;

Point(1) = {0, 0, 0};
Point(2) = {length, 0, 0};
Point(3) = {length, width, 0};
Point(4) = {0, width, 0};
For k In {1:4}
  Line(k) = {k, k % 4 + 1};
EndFor
Curve Loop(1) = {1:4};
Plane Surface(1) = {1};

// Edges of 0.1 m within 0.3 m of a circle round the island's centre, growing to 0.5 m.
Field[1] = MathEval;
Field[1].F = "Min(0.5, 0.1 + 0.2 * Max(0, Abs(Sqrt((x - 12.96)^2 + (y - 13.8)^2) - 2.2) - 0.3))";
Background Field = 1;

Physical Curve("south") = {1};
Physical Curve("east") = {2};
Physical Curve("north") = {3};
Physical Curve("west") = {4};
Physical Surface("water") = {1};
