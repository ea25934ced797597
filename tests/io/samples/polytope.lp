\ A slice of a knapsack.
Maximize
 gain: 3 x - 0.5 y
Subject To
 load: 4 x + 5 y
       + 7 z <= 47
 slope: x - 0.5 y >= -1.5
 slice: x + y - 2z = 4
Bounds
 x <= 9.5
 -2 <= y <= +inf
 z <= 3
General
 x y z
End
