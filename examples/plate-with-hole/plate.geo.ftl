// A plate of 600 x 200 mm with a grip at each end. The hole lies e from its axis.
r = ${r};
e = ${e};
far = 30;       // element sizes
near = r / 6;

Point(1) = {-300, -100, 0, far};  Point(2) = {-280, -100, 0, far};
Point(3) = { 280, -100, 0, far};  Point(4) = { 300, -100, 0, far};
Point(5) = { 300,  100, 0, far};  Point(6) = { 280,  100, 0, far};
Point(7) = {-280,  100, 0, far};  Point(8) = {-300,  100, 0, far};
Point(9) = {0, 100, 0, 2 * near};
Point(10) = {0, e, 0, near};  Point(11) = {r, e, 0, near};  Point(12) = {-r, e, 0, near};

Line(1) = {1, 2};  Line(2) = {2, 3};  Line(3) = {3, 4};  Line(4) = {4, 5};
Line(5) = {5, 6};  Line(6) = {6, 9};  Line(7) = {9, 7};  Line(8) = {7, 8};
Line(9) = {8, 1};  Line(10) = {2, 7};  Line(11) = {3, 6};
Circle(12) = {11, 10, 12};  Circle(13) = {12, 10, 11};

Curve Loop(1) = {1, 10, 8, 9};       Plane Surface(1) = {1};
Curve Loop(2) = {3, 4, 5, -11};      Plane Surface(2) = {2};
Curve Loop(3) = {2, 11, 6, 7, -10};
Curve Loop(4) = {12, 13};            Plane Surface(3) = {3, 4};

// Only surfaces are named, since gmsh would write a named line as truss elements.
Physical Surface("HELD") = {1};
Physical Surface("PULLED") = {2};
Physical Surface("PLATE") = {3};
Mesh.SaveGroupsOfNodes = 1;
Mesh.ElementOrder = 2;
