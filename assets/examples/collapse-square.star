# Edge collapses: the first merges two vertices, and the second both merges and splits.
# After figure 1 of Gaide et al., "Automatic detection of topological changes in modeling operations".
new(2)
square_grid(2, 2)

def report():
    print(*[e.kind for e in events([1, 2]) if e.kind != "unmodified"])

apply("collapse-edge", edge_at((1, 0.5, 0)))
report()

# Now both ends lie on the border, so the surface is pinched in two.
apply("collapse-edge", edge_at((1, 1.5, 0)))
report()
