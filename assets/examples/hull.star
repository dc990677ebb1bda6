# Ship's hull: Decks and bulkheads as loose faces, with one gap. Try Analyse ▸ Find the compartments.

# The lines plan. Stations run from stern to bow, each with its x and its half-breadth
# at the keel. Waterlines have their z and what they add to that, so plates are flat.
STATIONS = [(-18, 0.75), (-14, 1.875), (-10, 2.375), (-4, 2.5), (2, 2.5), (8, 2.125), (12, 1.25), (15, 0.125), (16.5, None)]
WATERLINES = [(0, 0), (0.5, 0.875), (1.25, 1.25), (2.5, 1.5), (5, 1.75)]
KEEL, TWEEN, MAIN = 0, 3, 4  # the waterlines that have decks
BULKHEADS = [2, 3, 4, 6]  # and the stations that have bulkheads
BOW = len(STATIONS) - 1
RED, BLUE, DECK, STEEL, WHITE = "#b8453a", "#3d5f8f", "#c9a36b", "#aeb8c8", "#f1efe8"

def at(station, waterline, side):
    (x, breadth), (z, flare) = STATIONS[station], WATERLINES[waterline]
    return (x + z / 2, 0, z) if station == BOW else (x, side * (breadth + flare), z)

def plate(points, color):
    set_color(2, polygon(points), color)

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
            for part in [corners] if s + 1 < BOW else [corners[:3], corners[2:] + corners[:1]]:
                plate(part[::-side], RED if w < TWEEN else BLUE)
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
        MISSING = [(2, -3.25, 2.5), corner, (2, -3.875, 1.875)]
        outline = outline[:k] + [MISSING[0], MISSING[2]] + outline[k + 1:]
    plate(outline, STEEL)

# The deckhouse stands on the main deck, and the bridge on that.
for low, high in [((-15, -2.75, 5), (-8, 2.75, 7.25)), ((-12, -2.25, 7.25), (-8.5, 2.25, 9.25))]:
    set_color(3, box(low, high), WHITE)
