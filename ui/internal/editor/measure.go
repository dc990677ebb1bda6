package editor

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/ui/internal/model"
	"brin/ui/internal/overlay"
)

// A ruler measures between two clicks. It changes neither the model nor the selection.
type ruler struct {
	ends []r3.Vec
	of   model.Version // that the ends were picked on
}

// IsMeasuring reports whether clicks measure.
func (e *Editor) IsMeasuring() bool { return e.ruler != nil && e.session == nil }

// ToggleMeasuring takes the ruler in hand, or puts it away.
func (e *Editor) ToggleMeasuring() {
	e.Conclude()
	e.Do(func() {
		if e.ruler == nil {
			e.ruler, e.Gizmo = &ruler{}, NoGizmo
			e.Hover(gmap.NoDart)
		} else {
			e.ruler = nil
		}
	})
}

// spotToMeasure returns the landmark near the pointer, or else the point of the face under it.
func (e *Editor) spotToMeasure(lent *model.Model, at Pointer) (spot, bool) {
	if found, ok := e.landmarkAt(lent, at.At); ok && !at.Ctrl {
		return found, true
	}
	hits := lent.Scene.Hits(e.View(), &e.Style, at.At)
	if len(hits) == 0 || !e.showsTruePoints(lent) {
		return spot{}, false
	}
	return spot{at: hits[0].Point}, true
}

func (e *Editor) measureByClick(lent *model.Model, at Pointer) {
	r := e.ruler
	e.Dismiss()
	if !e.showsTruePoints(lent) {
		e.Inform("A diagram or an exploded view has no true distances to measure.")
		return
	}
	picked, ok := e.spotToMeasure(lent, at)
	if len(r.ends) == 2 || r.of != lent.Version() || !ok {
		r.ends, r.of = nil, lent.Version()
	}
	if ok {
		r.ends = append(r.ends, picked.at)
	}
	if len(r.ends) == 2 {
		gap := r3.Sub(r.ends[1], r.ends[0])
		e.Inform(fmt.Sprintf("The distance is %.6g: %.6g along x, %.6g along y and %.6g along z.", geom.Length(gap), math.Abs(gap.X), math.Abs(gap.Y), math.Abs(gap.Z)))
	}
}

func (e *Editor) markRuler(lent *model.Model, k *overlay.Marker) {
	if !e.IsMeasuring() {
		return
	}
	var ends []r3.Vec
	if e.ruler.of == lent.Version() {
		ends = append(ends, e.ruler.ends...)
	}
	theme, pointer := e.Style.Theme, e.Pointer()
	next, ok := e.spotToMeasure(lent, pointer)
	pointing := ok && pointer.Over && pointer.Held == NoButton
	if pointing && len(ends) == 1 {
		ends = append(ends, next.at)
	}
	k.Line(theme.Current, 2, ends...)
	for _, p := range ends {
		k.Dot(p, 4, theme.Current)
	}
	if len(ends) == 2 && ends[0] != ends[1] {
		for _, middle := range k.Project(geom.Lerp(ends[0], ends[1], 0.5)) {
			k.Text(middle, fmt.Sprintf("%.6g", geom.Distance(ends[0], ends[1])), theme.Current)
		}
	}
	if pointing {
		next.mark(k, pointer.At, theme)
	}
}
