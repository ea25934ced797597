Maximize:
 x + 2e1
\* constant term = 5 *\
st:
 r: x - ~r_1 = 3
 1 <= x
Bounds:
 ~r_1 <= 4
 x <= 9
 x Free
General: x
End
