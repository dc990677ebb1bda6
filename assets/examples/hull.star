# Ship's hull: Decks and bulkheads as loose faces, with one gap for Analyse ▸ Compartments to find.

# The lines plan: at each station, from stern to bow, the half-breadth at each waterline.
WATERLINES = [0, 0.5, 1.25, 2.5, 3.75, 5]
STATIONS = [
    (-18, [0.5, 1, 1.75, 2.75, 3.125, 3.25]),
    (-14, [1.25, 2.25, 3, 3.5, 3.75, 3.75]),
    (-10, [2, 3, 3.625, 3.875, 4, 4]),
    (-4, [2.5, 3.5, 3.875, 4, 4, 4]),
    (2, [2.5, 3.5, 3.875, 4, 4, 4]),
    (8, [1.75, 2.75, 3.25, 3.625, 3.75, 3.875]),
    (12, [1, 1.625, 2.125, 2.625, 3, 3.25]),
    (15, [0.375, 0.75, 1.125, 1.5, 1.875, 2.25]),
    (17, [0, 0, 0, 0, 0, 0]),
]
KEEL, TWEEN, MAIN = 0, 3, 5  # the waterlines that have decks
BULKHEADS = [2, 3, 4, 6]  # and the stations that have bulkheads
BOW = len(STATIONS) - 1
RED, BLUE, DECK, STEEL, WHITE = "#b8453a", "#3d5f8f", "#c9a36b", "#aeb8c8", "#f1efe8"

def at(station, waterline, side):
    x, breadths = STATIONS[station]
    z = WATERLINES[waterline]
    rake = z / 2 if station == BOW else 0
    return (x + rake, side * breadths[waterline], z)

def plate(points, color):
    face = polygon(points)
    set_color(2, face, color)
    return face

def section(station, low, high):
    waterlines = range(low, high + 1)
    return [at(station, w, 1) for w in waterlines] + [at(station, w, -1) for w in reversed(waterlines)]

def deck(waterline):
    return [at(s, waterline, -1) for s in range(BOW + 1)] + [at(s, waterline, 1) for s in reversed(range(BOW))]

# The skin is one closed surface.
for s in range(BOW):
    for w in range(MAIN):
        for side in (-1, 1):
            corners = [at(s, w, side), at(s + 1, w, side), at(s + 1, w + 1, side), at(s, w + 1, side)]
            plate(corners[::-side], RED if w < TWEEN else BLUE)
plate(section(0, KEEL, MAIN)[::-1], BLUE)
plate(deck(KEEL)[::-1], RED)
plate(deck(MAIN), DECK)
sew_coincident(2)

# What is inside is sewn to nothing: each plate just ends on the others.
plate(deck(TWEEN), DECK)
for s in BULKHEADS:
    plate(section(s, TWEEN, MAIN), STEEL)
    outline = section(s, KEEL, TWEEN)
    if s == 4:
        # The gap: one upper corner of this bulkhead is cut off. polygon(MISSING) closes it.
        corner = at(s, TWEEN, -1)
        k = outline.index(corner)
        MISSING = [(2, -3.25, 2.5), corner, (2, -3.9375, 1.875)]
        outline = outline[:k] + [MISSING[0], MISSING[2]] + outline[k + 1:]
    plate(outline, STEEL)

# The deckhouse stands on the main deck, and the bridge on that.
for low, high in [((-15, -2.75, 5), (-8, 2.75, 7.25)), ((-12, -2.25, 7.25), (-8.5, 2.25, 9.25))]:
    set_color(3, box(low, high), WHITE)
