# Geology: Three horizons and two faults, in 1,800 triangles, to cut along each other with Boolean ▸ Cut surfaces.

def surface(name, color, place):
    """Makes a sheet of 360 triangles. place takes u and v, from -1 to 1, to a point."""
    sheet = square_grid(10, 9)
    corners = {point(d): d for d in orbit(sheet, [0, 1, 2])}
    for (i, j, _), d in corners.items():
        set_point(d, place(i / 5 - 1, j / 4.5 - 1))
    triangulate(orbit(sheet, [0, 1, 2]))
    set_material(2, orbit(sheet, [0, 1, 2]), name, color)

def dome(u, v):
    return math.exp(-1.8 * u * u - 2.6 * v * v)

# Two beds were folded into a dome. Later the sea planed it off, and left a level floor.
surface("sandstone", "#e0b868", lambda u, v: (5 * u, 4 * v, 3 * dome(u, v) - 1 + 0.15 * math.sin(4 * u + v)))
surface("limestone", "#8fb8c9", lambda u, v: (4.8 * u, 3.8 * v, 2.7 * dome(u, v) - 2 + 0.1 * math.cos(3 * v - u)))
surface("unconformity", "#8fae6b", lambda u, v: (4.6 * u, 3.6 * v, 0.1 + 0.2 * u + 0.1 * math.sin(3 * v)))

# The faults flatten with depth, and cross each other inside the dome.
surface("main fault", "#c8584a", lambda u, v: (0.4 - 0.9 * v + 0.35 * v * v + 0.5 * u, 4.4 * u, 2.5 * v))
surface("cross fault", "#9672b5", lambda u, v: (5.3 * u, 0.3 + 0.6 * v + 0.25 * math.sin(2 * u), 2.3 * v))
