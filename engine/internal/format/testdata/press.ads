# A press with two strokes

PLANT

State size (State set will be (0,1....,size-1)):
# the size follows
3

Marker states:
0
2

Vocal states:

Transitions:
0   11  1
1   10  2
2   13  0
2   0   2
