# Pipe tee: Two pipes joined by a union, with a fillet along their seam and chamfered mouths. In millimetres.

MAIN, BRANCH, WALL = 10, 8, 2

body = union(cylinder(MAIN, 56, 40, axis = (0, 1, 0)), cylinder(BRANCH, 26, 32, (0, 0, 13)))

# The seam has edges far shorter than the fillet is wide. The fillet goes through them.
chamfer_edges(concave_edges(), 1, segments = 4)

bore = union(cylinder(MAIN - WALL, 60, 40, axis = (0, 1, 0)), cylinder(BRANCH - WALL, 30, 32, (0, 0, 15)))
difference(objects()[0], bore)

mouths = [face_at(p) for p in [(MAIN - 1, 28, 0), (MAIN - 1, -28, 0), (BRANCH - 1, 0, 26)]]
chamfer_edges([outline(mouths), holes(mouths)], 0.5)

set_material(3, cells(3), "copper", "#c8845a")
