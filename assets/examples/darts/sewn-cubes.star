# Sewn cubes: two volumes that share a face through α3.
grid(2, 1, 1)
