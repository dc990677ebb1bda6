# Unsewing a square: the same rule first leaves the surface whole, and then splits it.
# After figure 7 of Gaide et al., "Automatic detection of topological changes in modeling operations".
new(2)
square_grid(2, 2)

def report(name, alphas):
    print(name, *[e.kind for e in events(alphas) if e.kind != "unmodified"])

for x in (0.5, 1.5):
    apply("unsew2", edge_at((x, 1, 0)))
    report("edge", [0, 2])
    report("surface", [0, 1, 2])
translate(face_at((0.5, 1.5, 0)), (0, 0.25, 0))

apply("remove-edge", edge_at((1, 0.5, 0)))
report("edge", [0, 2])
report("corner", [1])
report("face", [0, 1])
