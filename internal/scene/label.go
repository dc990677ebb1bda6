package scene

import (
	"cmp"
	"image"
	"math"
	"slices"
	"unicode/utf8"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
)

// LabelSize is the height of a dart's number, in points.
const LabelSize = 13

// The measures of the font, in ems: a line, and from its middle to its base.
const (
	lineHeight   = 1.16
	baselineDrop = 0.36
)

// A Label is a dart's number, or a seam's letter, at its place in the picture.
type Label struct {
	Dart   gmap.Dart
	Text   string
	Center r2.Vec
	Color  gmap.Color
	// Zoom is how many times [LabelSize] it is.
	Zoom float64

	half   r2.Vec
	length float64
}

// Box returns the pixels that the label covers.
func (l Label) Box() r2.Box { return grown(r2.Box{Min: l.Center, Max: l.Center}, l.half) }

// Labels returns the numbers of the darts that are large enough to read and not
// hidden. No two overlap: that of the longer dart stays. In a small diagram or a
// presentation, they shrink a little if that keeps more of them.
func (s *Scene) Labels(view *View, style *Style) []Label {
	const (
		mostDarts   = 256 // beyond which one zooms in anyway
		step        = 0.88
		leastPixels = 9.5
	)
	if !style.Darts || !style.Numbers {
		return nil
	}
	shrunk := *style
	visibility := s.newVisibility(view, &shrunk)
	best := s.labels(visibility)
	if s.m.Len() > mostDarts || !s.IsDiagram() && !style.LargeNumbers {
		return best
	}
	// A solid always hides a few, so it takes a clear gain to give up size.
	gain := 1.2
	if s.isFlat() {
		gain = 1
	}
	leastShare := 0.5
	if style.LargeNumbers {
		leastShare = 0.75 // they must still read from the back
	}
	for share := step; share > leastShare && LabelSize*style.Scale*style.LabelZoom()*share > leastPixels; share *= step {
		shrunk.Scale = share * style.Scale
		if labels := s.labels(visibility); float64(len(labels)) > gain*float64(len(best)) {
			best = labels
			for k := range best {
				best[k].Zoom *= share
			}
		}
	}
	return best
}

// labels gives the numbers the size that the style has.
func (s *Scene) labels(visibility *visibility) (labels []Label) {
	b, view, style := builder{Scene: s}, visibility.view, visibility.style
	for c, length := range s.visible(view, style) {
		if length < readableNumber/2 {
			continue
		}
		for loop := range c.loops() {
			f := s.shape.face(loop)
			for _, d := range loop {
				if label, ok := b.label(f, d, visibility); ok {
					labels = append(labels, label)
				}
				if label, ok := b.letter(f, d, visibility); ok {
					labels = append(labels, label)
				}
			}
		}
	}
	slices.SortStableFunc(labels, func(a, b Label) int { return cmp.Or(cmp.Compare(b.length, a.length), cmp.Compare(a.Dart, b.Dart)) })
	return withoutOverlaps(labels, 4*LabelSize*style.Scale*style.LabelZoom())
}

// label puts the number beside the dart, on the side of its face.
func (b *builder) label(f face, d gmap.Dart, visibility *visibility) (Label, bool) {
	const place = 0.7 // along the dart: away from the corner, where two numbers meet
	view, style := visibility.view, visibility.style
	placer := b.placer(style)
	at := func(u, inset float64) (r3.Vec, r2.Vec) {
		anchor := b.onDart(f, d, u, inset)
		p := placer.place(&anchor)
		pixel, _ := view.Project(p)
		return p, pixel
	}
	_, start := at(0.35, dartInset)
	_, end := at(0.85, dartInset)
	along := r2.Sub(end, start)
	label := Label{Dart: d, Zoom: style.LabelZoom(), length: math.Round(4 * r2.Norm(along) / style.Scale)}
	// A number is there or not: one that fades cannot be read on a projector.
	if !(label.length > readableNumber) {
		return label, false
	}
	label.Color = style.Theme.Text
	middle, pixel := at(place, dartInset)
	_, inside := at(place, 1)
	if f.isBent() { // the centre may be anywhere, even behind
		_, inside = at(place, 0.62)
	}
	side := r2.Unit(r2.Vec{X: along.Y, Y: -along.X})
	room := r2.Dot(r2.Sub(inside, pixel), side)
	if room < 0 || room == 0 && side.Y > 0 {
		side = r2.Scale(-1, side)
	}
	clearance := label.place(b.m.Label(d), pixel, side, style.Scale*style.LabelZoom())
	// A face seen edge on has no room for numbers; a polyline has no face.
	return label, (room == 0 || math.Abs(room) > clearance) && visibility.sees(middle)
}

// letter names a seam, beyond the middle of its arrow.
func (b *builder) letter(f face, d gmap.Dart, visibility *visibility) (Label, bool) {
	view, style := visibility.view, visibility.style
	if !b.seams[d].isHead || !style.Links {
		return Label{}, false
	}
	onEdge, onArrow := b.onEdge(f, d, 1), b.besideEdge(f, d, 1, seamGap)
	p := b.placer(style).place(&onArrow)
	from, _ := view.Project(b.placer(style).place(&onEdge))
	pixel, _ := view.Project(p)
	gap := r2.Sub(pixel, from)
	label := Label{Dart: gmap.NoDart, Zoom: style.LabelZoom(), Color: style.Theme.Alpha[2]}
	label.place(b.seams[d].letter(), pixel, r2.Unit(gap), style.Scale*style.LabelZoom())
	return label, r2.Norm(gap) > seamGap*readableLink*style.Scale && visibility.sees(p)
}

// place puts a text clear of a pixel, on one side, and returns how far away that is.
func (l *Label) place(text string, pixel, side r2.Vec, scale float64) (clearance float64) {
	l.Text, l.half = text, r2.Scale(LabelSize*scale, r2.Vec{X: 0.3 * float64(utf8.RuneCountInString(text)), Y: 0.42})
	clearance = 4*scale + math.Abs(side.X)*l.half.X + math.Abs(side.Y)*l.half.Y
	l.Center = r2.Add(pixel, r2.Scale(clearance, side))
	return clearance
}

func withoutOverlaps(labels []Label, cellSize float64) []Label {
	kept := labels[:0]
	inCell := make(map[image.Point][]int)
	for _, label := range labels {
		var cells []image.Point
		for x := math.Floor((label.Center.X - label.half.X - label.half.Y) / cellSize); x*cellSize <= label.Center.X+label.half.X; x++ {
			for y := math.Floor((label.Center.Y - label.half.Y) / cellSize); y*cellSize <= label.Center.Y+label.half.Y; y++ {
				cells = append(cells, image.Pt(int(x), int(y)))
			}
		}
		covers := func(k int) bool {
			gap, reach := r2.Sub(kept[k].Center, label.Center), r2.Add(kept[k].half, label.half)
			// Without a space between them, 19 and 24 would read as 1924.
			return math.Abs(gap.X) < reach.X+label.half.Y && math.Abs(gap.Y) < reach.Y
		}
		if slices.ContainsFunc(cells, func(cell image.Point) bool { return slices.ContainsFunc(inCell[cell], covers) }) {
			continue
		}
		for _, cell := range cells {
			inCell[cell] = append(inCell[cell], len(kept))
		}
		kept = append(kept, label)
	}
	return kept
}
