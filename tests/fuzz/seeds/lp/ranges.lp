min
 obj: - 2 a + -0 b(1) + 7
st
 end: -5 <= a + b(1) <= 1e3
 a - 1 > 2
bounds
 a free
 b(1) = 1
 -1e30 <= c <= -4
bin
 b(1)
semi
end
