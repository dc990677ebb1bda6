package scene

import "brin/kernel/gmap"

// A Pen is a way to draw a [Stroke]. The style says what it looks like, so that
// changing the theme or hiding links rebuilds nothing.
type Pen uint32

// alphaPens is how many involutions have pens of their own; higher ones share the last.
const alphaPens = 5

// The pens. Those of links and free darts are followed by one for each αi.
const (
	edgePen Pen = iota
	borderPen
	bridgePen
	inactivePen
	barePen
	creaseMarkPen
	vertexPen
	dartPen
	dartStartPen
	linkPen
	tickedPen = linkPen + alphaPens
	freePen   = tickedPen + alphaPens
	// PenCount is the length of the table of nibs.
	PenCount = freePen + alphaPens
)

func (p Pen) of(i int) Pen { return p + Pen(min(i, alphaPens-1)) }

// A Nib is what a pen draws. Sizes are in pixels.
type Nib struct {
	Color gmap.Color
	Width float64
	// Dot and Ring are the radii of a mark at the stroke's start, full or hollow.
	Dot, Ring float64
	// Ticks cross the stroke at its end.
	Ticks int
	// Readable is the [Stroke.Size] on screen at which the stroke is fully drawn.
	// It fades out down to half of that.
	Readable float64
}

// The lengths on screen, in points, from which things are fully drawn.
const (
	readableEdge   = 7
	readableDart   = 12
	readableLink   = 18
	readableNumber = 34
)

// Ticks are TickGap apart and reach TickReach to each side, in stroke widths.
const (
	TickGap   = 2.4
	TickReach = 2.8
)

// Nibs returns the table of pens for a scene.
func (s *Scene) Nibs(style *Style) (nibs [PenCount]Nib) {
	theme := style.Theme
	edge, border := Faded(theme.Edge, 0.85), theme.Border
	if style.Shading != Shaded {
		edge = theme.Dart
	}
	if style.Darts {
		edge, border = Faded(theme.Dart, 0.3), Faded(theme.Border, 0.55)
	}
	if s.Folded() > 0 {
		// A smooth surface has no creases to show them. Its tints are light in either theme.
		if edge = Faded(theme.Dart, 0.7); style.Shading == Shaded {
			edge = Faded(theme.Edge, 0.7)
		}
	}
	if style.Darts && s.IsDiagram() {
		edge, border = Faded(theme.Dart, 0.5+0.3*s.Folded()), theme.Border
		if s.m.Dimension() < 2 { // the darts are all that there is
			edge, border = gmap.Color{}, gmap.Color{}
		}
	}
	nibs[edgePen] = Nib{Color: edge, Width: 1.2, Readable: readableEdge}
	if style.Shading == Wire {
		nibs[edgePen].Readable = 0 // there is nothing else to see
	}
	if style.showsBridges() {
		nibs[bridgePen] = Nib{Color: Faded(edge, 0.22), Width: 1, Readable: readableEdge}
	}
	if s.IsDiagram() { // an edge with one face on both sides is no mere bridge there
		nibs[bridgePen] = nibs[edgePen]
	}
	nibs[inactivePen] = Nib{Color: Faded(theme.Dart, 0.25), Width: 1, Readable: readableEdge}
	nibs[barePen] = Nib{Color: border, Dot: 4}
	nibs[creaseMarkPen] = Nib{Color: theme.Orbit, Width: 2}
	nibs[borderPen] = Nib{Color: border, Width: 1.8}
	nibs[vertexPen] = Nib{Color: mix(theme.Edge, theme.Border, 0.35), Dot: 3, Readable: readableLink}
	nibs[dartPen] = Nib{Color: theme.Dart, Width: 3, Readable: readableDart}
	nibs[dartStartPen] = Nib{Color: theme.Dart, Width: 3, Dot: 3.6, Readable: readableDart}
	for i := 0; i < alphaPens && style.Links; i++ {
		color := theme.AlphaColor(i)
		nibs[linkPen.of(i)] = Nib{Color: color, Width: 1.3, Readable: readableLink}
		nibs[tickedPen.of(i)] = Nib{Color: color, Width: 1.3, Ticks: i, Readable: readableLink}
		// Every dart of a lone solid is 3-free, which marks would only clutter.
		if i < 3 || s.IsSewn(i) {
			ring := 3.4
			if i >= 3 {
				ring = 2.2
			}
			nibs[freePen.of(i)] = Nib{Color: color, Width: 1.3, Ring: ring, Readable: readableLink}
		}
	}
	for k := range nibs {
		nibs[k].scale(style.Scale)
	}
	return nibs
}

// showsBridges is false in the shaded view, which shows the shape and not the map.
func (s *Style) showsBridges() bool { return s.Darts || s.Shading != Shaded }

func (n *Nib) scale(factor float64) {
	n.Width, n.Dot, n.Ring, n.Readable = n.Width*factor, n.Dot*factor, n.Ring*factor, n.Readable*factor
}

// opacity returns how much of a stroke is drawn at the given size on screen.
func (n *Nib) opacity(pixels float64) float64 {
	if n.Readable == 0 {
		return 1
	}
	return min(1, max(0, 2*pixels/n.Readable-1))
}

// Reach returns how far from its segment a stroke can put ink.
func (n *Nib) Reach() float64 {
	ticks := 0.0
	if n.Ticks > 0 {
		ticks = n.Width * max(TickReach, TickGap*float64(n.Ticks)/2)
	}
	return max(n.Width/2, n.Dot, n.Ring+n.Width/2, ticks) + 1
}
