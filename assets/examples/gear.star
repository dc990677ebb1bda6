# Gear: An involute spur gear in millimetres, with a keyway, and a hub and a recess that insets draw around it.

TEETH, MODULE, THICKNESS = 20, 2, 8
PRESSURE = math.radians(20)

pitch = TEETH * MODULE / 2
base, root, tip = pitch * math.cos(PRESSURE), pitch - 1.25 * MODULE, pitch + MODULE

def involute(radius):
    """The angle by which a flank has turned between the base circle and a radius."""
    angle = math.acos(base / max(radius, base))
    return math.tan(angle) - angle

def flank(tooth, side):
    """The points of one side of a tooth, from its root to its tip."""
    points = []
    for radius in [root] + [base + (tip - base) * k / 3 for k in range(4)]:
        half = math.pi / TEETH / 2 + involute(pitch) - involute(radius)
        angle = 2 * math.pi * tooth / TEETH + side * half
        points.append((radius * math.cos(angle), radius * math.sin(angle), 0))
    return points

profile = [p for tooth in range(TEETH) for p in flank(tooth, -1) + reversed(flank(tooth, 1))]
blank = extrude(polygon(profile), THICKNESS)
difference(blank, union(cylinder(5, 40, 24), box((0, -1.5, -20), (6.4, 1.5, 20))))

# The inset is wider than a tooth, so the teeth vanish from its outline, and so do the
# short edges beside the keyway. What is left between the rim and the hub is sunk.
for z in (0, THICKNESS):
    extrude(inset(face_at((-11, 0, z)), 3), -2)

set_material(3, cells(3), "brass", "#c9a24d")
