# Pinched cylinder: collapsing the last edge of its waist merges nothing and splits a vertex.
# After figure 1 of Gaide et al., "Automatic detection of topological changes in modeling operations".
new(2)
sides = 8

def at(k, z):
    angle = 2 * math.pi * (k % sides) / sides
    return (math.cos(angle), math.sin(angle), z)

for k in range(sides):
    for z in (-1, 0):
        polygon([at(k, z), at(k + 1, z), at(k + 1, z + 1), at(k, z + 1)])
sew_coincident(2)

waist = [d for d in cells(1) if point(d)[2] == 0 and point(alpha(d, 0))[2] == 0]

# Opposite sides shrink alike, which leaves the last edge a loop near the axis.
apply("collapse-edge", waist[0::2] + waist[1::4] + waist[3:4])
apply("collapse-edge", waist[7])
print(*[e.kind for e in events([1, 2]) if e.kind != "unmodified"])
