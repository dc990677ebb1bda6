# House: Two storeys of rooms and an attic, each a volume that is sewn to its neighbours by α3.

# Three rooms by two, on two storeys. Each is 4 by 4, and 3 high.
scale(grid(3, 2, 2), (4, 4, 3))

# Taking a wall out makes one living room of two.
remove(2, face_at((8, 2, 1.5)))

# The attic is a wedge above each room. Where faces coincide, they are sewn.
for x in (0, 4, 8):
    extrude(polygon([(x, 0, 6), (x, 4, 6), (x, 4, 9)]), 4)
    extrude(polygon([(x, 4, 6), (x, 8, 6), (x, 4, 9)]), 4)
sew_coincident(3)

# The tiles grow on the slopes as volumes of their own, and the chimney on the tiles.
BAYS = (2, 6, 10)
extrude([face_at((x, y, 7.5)) for x in BAYS for y in (2, 6)], 0.24, new_volume = True)
hearth = inset(face_at((10, 2, 7.9)), 1.5)
chimney = extrude_along(hearth, [(0, 0, 0), (0, 0, 2)], new_volume = True)
scale_cells(2, chimney, (1, 1, 0), center = (0, 0, 9.6))

def window(center):
    pane = inset(face_at(center), 0.9)
    set_material(2, pane, "glass", "#6fb1d9")

for z in (1.5, 4.5):
    for x in BAYS:
        window((x, 8, z))
        if (x, z) != (6, 1.5):
            window((x, 0, z))
    for y in (2, 6):
        window((0, y, z))
        window((12, y, z))

# The door is inset like a window, then made narrow and tall.
door = inset(face_at((6, 0, 1.5)), 1)
scale_cells(2, door, (0.65, 1, 2.2), center = (6, 0, 1.75))
set_material(2, door, "oak", "#7a4a26")

for x in BAYS:
    for y in (2, 6):
        set_material(3, volume_at((x, y, 1.5)), "sandstone", "#e3c692")
        set_material(3, volume_at((x, y, 4.5)), "plaster", "#f3ead8")
        set_material(3, volume_at((x, y, 6.5)), "timber", "#c99a62")
        set_material(3, volume_at((x, y, 7.65)), "tiles", "#b5482f")
set_material(3, chimney, "brick", "#8d5b4c")

# The four faces around each opening become one wall with a hole.
merge_coplanar(cells(2))
