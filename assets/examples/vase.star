# Vase: One profile that touches the axis, revolved into a hollow solid and glazed in bands.

STEPS = 32
WALL = 0.1

# The radius and the height of the outside, from the foot to the lip.
outside = [
    (0.75, 0), (0.75, 0.15), (0.65, 0.25), (0.95, 0.6), (1.25, 1.1), (1.42, 1.6), (1.48, 2), (1.45, 2.3),
    (1.3, 2.7), (1, 3.05), (0.7, 3.3), (0.52, 3.6), (0.48, 4), (0.58, 4.35), (0.85, 4.65), (0.85, 4.75),
]
inside = [(r - WALL, z) for r, z in reversed(outside[3:-2])]

# The profile runs out from the axis, up the outside, down the inside and back to the axis.
profile = [(0, 0)] + outside + [(0.75, 4.75)] + inside + [(0.5, 0.35), (0, 0.35)]
vase = revolve(polygon([(r, 0, z) for r, z in profile]), STEPS)

def band(low, high):
    """Returns the faces between two heights."""
    return [
        face
        for face in cells(2)
        if all([low <= point(d)[2] and point(d)[2] <= high for d in orbit(face, [0, 1])])
    ]

set_material(2, cells(2), "blue glaze", "#2f5f9e")
set_material(2, band(1.6, 2.3), "white glaze", "#f1ebdd")
for low, high in [(0, 0.15), (2.3, 2.7), (4.65, 4.75)]:
    set_material(2, band(low, high), "gold", "#d9a441")
