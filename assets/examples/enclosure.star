# Enclosure: A rounded box in millimetres, shelled with walls thicker than its lower radius, with four screw bosses and a port.

LENGTH, WIDTH, HEIGHT = 90, 60, 28
WALL = 2.4

box((0, 0, 0), (LENGTH, WIDTH, HEIGHT))
chamfer_edges([edge_at((x, y, HEIGHT / 2)) for x in (0, LENGTH) for y in (0, WIDTH)], 8, segments = 6)
chamfer_edges(outline(face_at((LENGTH / 2, WIDTH / 2, 0))), 1.5, segments = 3)

# The rounding along the floor is smaller than the wall, so the inside has a sharp edge there.
case = shell(cells(3), WALL, open = face_at((LENGTH / 2, WIDTH / 2, HEIGHT)))

# Each boss stands on the floor. Its screw hole is a pocket in its top.
for x in (12, LENGTH - 12):
    for y in (12, WIDTH - 12):
        case = union(case, cylinder(4, 20, 16, (x, y, 11)))
        extrude(inset(face_at((x, y, 21)), 2.5), -12)

# The port for a plug.
case = difference(cells(3)[0], box((LENGTH - 5, 24, 10), (LENGTH + 1, 36, 16)))

set_material(3, cells(3), "plastic", "#e0a24a")
