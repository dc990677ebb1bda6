# Block with a through-hole: built by Euler operators alone, with kemr for the ring and kfmrh for the hole.

def path(corner, points):
    """Grows a chain of edges from a corner, and returns the corner at its end."""
    for p in points:
        corner = mev(corner, p)
    return corner

def sweep(first, z):
    """Moves the four-sided face of first to the height z, and returns a corner of it."""
    corners = [first]
    for _ in range(3):
        corners.append(lens_step(corners[-1], "half-edge", "next"))
    tips = [mev(c, (point(c)[0], point(c)[1], z)) for c in corners]
    moved = lens_step(mef(tips[0], tips[1]), "half-edge", "twin")
    mef(tips[1], tips[2])
    mef(tips[2], tips[3])
    mef(tips[3], moved)
    return moved

# The block: V 8, E 12, F 6.
first = mvfs((0, 0, 0))
upper = mef(first, path(first, [(3, 0, 0), (3, 3, 0), (0, 3, 0)]))
bottom = lens_step(upper, "half-edge", "twin")
top = sweep(first, 1)

# Killing a strut leaves its tip as a ring of one vertex: H 1.
ring = kemr(mev(top, (1, 1, 1)))

# The ring grows into a square face, which is pushed down to the bottom.
mef(ring, path(ring, [(2, 1, 1), (2, 2, 1), (1, 2, 1)]))
floor = sweep(ring, 0)

# The floor of that pit becomes a ring of the bottom: V 16, E 24, F 10, H 2, G 1.
kfmrh(bottom, floor)
