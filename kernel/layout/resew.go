package layout

import (
	"slices"

	"brin/kernel/gmap"
)

// Resewn returns a drawing of m in which every face lies where it does in g, with the
// edges that α2 has joined since as cut links. Someone who sews a net edge by edge
// thus finds the darts where they were.
//
// It reports false where only a new [Net] can show m: if a face has changed, if two
// faces that lie side by side are no longer sewn there, if α3 sews anything, or if
// either map is invalid.
func (g *Drawing) Resewn(m *gmap.Map) (*Drawing, bool) {
	if g.links == nil || !isPlainNet(m) || int(m.End()) != len(g.darts) {
		return nil, false
	}
	if !slices.Equal(g.links[0], m.Table(0)) || !slices.Equal(g.links[1], m.Table(1)) {
		return nil, false
	}
	resewn := &Drawing{darts: slices.Clone(g.darts), bounds: g.bounds, links: linksOf(m), outdated: g.outdated}
	for d := range m.Darts() {
		was := g.links[2][d]
		switch {
		case was == m.Alpha(2, d):
			continue
		case was != d && !g.IsCut(2, d):
			return nil, false
		case m.IsFree(2, d):
			resewn.join(2, d)
		default:
			resewn.darts[d].cut = resewn.darts[d].cut.With(2)
		}
		resewn.outdated = true
	}
	return resewn, true
}

// IsResewn reports whether the faces were laid out before the latest changes to α2.
func (g *Drawing) IsResewn() bool { return g.outdated }

func isPlainNet(m *gmap.Map) bool {
	if !m.Valid() || m.Dimension() < 2 {
		return false
	}
	for i := 3; i <= m.Dimension(); i++ {
		for d := range m.Darts() {
			if !m.IsFree(i, d) {
				return false
			}
		}
	}
	return true
}

// linksOf copies α0, α1 and α2, or returns nil for a map whose net cannot be resewn.
func linksOf(m *gmap.Map) [][]gmap.Dart {
	if !isPlainNet(m) {
		return nil
	}
	return [][]gmap.Dart{slices.Clone(m.Table(0)), slices.Clone(m.Table(1)), slices.Clone(m.Table(2))}
}
