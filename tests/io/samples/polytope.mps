* A slice of a knapsack.
NAME          SLICE
OBJSENSE
    MAX
ROWS
 N  gain
 L  load
 G  slope
 E  slice
COLUMNS
    M1        'MARKER'                 'INTORG'
    x         gain               3.0   load               4.0
    x         slope              1.0   slice              1.0
    y         gain              -0.5   load               5.0
    y         slope             -0.5   slice              1.0
    M2        'MARKER'                 'INTEND'
    z         load               7.0   slice             -2.0
RHS
    RHS       load              47.0   slope             -1.5
    RHS       slice              4.0
BOUNDS
 UP BND       x                  9.5
 LO BND       y                 -2.0
 PL BND       y
 UI BND       z                  3.0
ENDATA
