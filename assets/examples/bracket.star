# Bracket: An angle with a fillet, rounded ends and two bolt holes, made by extruding, bridging and chamfering.

WIDTH = 4

# The profile is an L in the plane y = 0, with its front towards +y.
profile = polygon([(0, 0, 0), (0, 0, 6), (0.5, 0, 6), (0.5, 0, 0.5), (6, 0, 0.5), (6, 0, 0)])
bracket = extrude(profile, WIDTH)

def leg(at, along):
    """Drills and rounds one leg. at(u, y, w) is the point u along it and w through it."""

    # Cutting the solid and taking the wall out again leaves a square on each side.
    remove(2, split_volume(bracket, at(2, 0, 0), along))
    sides = [face_at(at(4, 2, w)) for w in (0, 0.5)]

    # A tunnel between two smaller squares becomes round as its edges are rounded.
    inset(sides, 1.25)
    bridge(sides[0], sides[1])
    tunnel = [edge_at(at(u, y, 0.25)) for u in (3.25, 4.75) for y in (1.25, 2.75)]
    chamfer_edges(tunnel, 0.7, segments = 6)
    chamfer_edges([edge_at(at(6, y, 0.25)) for y in (0, WIDTH)], 1.5, segments = 6)

leg(lambda u, y, w: (u, y, w), along = (1, 0, 0))
leg(lambda u, y, w: (w, y, u), along = (0, 0, 1))

# The bend is rounded outside and filled inside, about one centre.
chamfer_edges(edge_at((0.5, 2, 0.5)), 0.5, segments = 6)
chamfer_edges(edge_at((0, 2, 0)), 1, segments = 6)

merge_coplanar(cells(2))
set_material(3, cells(3), "steel", "#7f9bb8")
