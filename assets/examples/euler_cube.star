# Cube by Euler operators: one mvfs, seven mev and five mef, each a step of the history.

# A dart stands for a corner, and mev returns the corner at its new vertex.
first = mvfs((0, 0, 0))
last = first
for p in [(1, 0, 0), (1, 1, 0), (0, 1, 0)]:
    last = mev(last, p)

# Closing the path gives a lamina: two faces, back to back. The upper one holds first.
mef(first, last)

# An upright edge grows from each corner of the upper face...
corners = [first]
for _ in range(3):
    corners.append(lens_step(corners[-1], "half-edge", "next"))
tips = [mev(c, (point(c)[0], point(c)[1], 1)) for c in corners]

# ...and an edge between two tips cuts a side off that face.
front = mef(tips[0], tips[1])
mef(tips[1], tips[2])
mef(tips[2], tips[3])
mef(tips[3], lens_step(front, "half-edge", "twin"))
