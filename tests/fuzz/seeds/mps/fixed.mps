NAME
ROWS
 N  cost
 E  row 1
 N  spare
COLUMNS
    item 1    cost                 1   row 1                2
RHS
              row 1                8   cost                 5
RANGES
    R         row 1               -3
BOUNDS
 BV           item 1
 UP           item 1              -3
ENDATA
