# Cube: 48 darts, and the three involutions that hold them together.
new(2)
cube(center = (0, 0, 0.5))
