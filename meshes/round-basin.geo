// A round basin with one wall. Lengths in metres.
radius = 10;
size = 0.5;

Point(1) = {0, 0, 0, size}; // the centre of the arcs
Point(2) = {radius, 0, 0, size};
Point(3) = {0, radius, 0, size};
Point(4) = {-radius, 0, 0, size};
Point(5) = {0, -radius, 0, size};
Circle(1) = {2, 1, 3};
Circle(2) = {3, 1, 4};
Circle(3) = {4, 1, 5};
Circle(4) = {5, 1, 2};
Curve Loop(1) = {1:4};
Plane Surface(1) = {1};

// Physical curves name the sides. Gmsh saves only what is in a group, so the surface needs one too.
Physical Curve("wall") = {1:4};
Physical Surface("water") = {1};
