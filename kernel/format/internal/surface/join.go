package surface

import (
	"hash/maphash"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/format/internal/codec"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/mesh"
)

// Welded returns for each point the first one within a tolerance of it, which may be itself.
// Below a tolerance of 0, that is the first equal one.
func Welded(points []r3.Vec, tolerance float64, report *codec.Report) []mesh.Index {
	var box geom.Box
	for _, p := range points {
		box.Include(p)
	}
	tolerance = max(0, tolerance)
	g := grid{origin: box.Min, size: max(2*tolerance, minCellRatio*box.Diagonal()), cells: map[[3]int64][]mesh.Index{}}
	if g.size == 0 || math.IsInf(g.size, 0) {
		g.size = math.MaxFloat64
	}
	var distinct mesh.Mesh
	var firsts []mesh.Index
	targets := make([]mesh.Index, len(points))
	for k, p := range points {
		found := g.findOrAdd(&distinct, p, tolerance)
		if int(found) == len(firsts) {
			firsts = append(firsts, mesh.Index(k))
		}
		targets[k] = firsts[found]
	}
	if moved := len(points) - len(firsts); moved > 0 {
		report.Warn(nil, "welded %s to another within %.3g", codec.Count(moved, "point"), tolerance)
	}
	return targets
}

var splitSeed = maphash.MakeSeed()

// MarkSplit takes some of the normal or the texture coordinates of a point, in any encoding.
// A file that can give a vertex only one of each repeats the vertex where they change, and
// [Soup.Build] joins those copies again.
func (s *Soup) MarkSplit(point mesh.Index, values []byte) {
	s.shading = append(s.shading, make([]uint64, max(0, int(point)+1-len(s.shading)))...)
	s.shading[point] = scramble(mesh.Index(s.shading[point]>>32)) ^ maphash.Bytes(splitSeed, values)
}

// join welds the points as far as the user asks, or else joins what only shading splits.
func (s *Soup) join(in *codec.Input) {
	switch in.IsMesh = true; {
	case s.IsWelded:
	case in.WeldTolerance != 0:
		s.replacePoints(Welded(s.Points, in.WeldTolerance, &in.Report))
	case len(s.shading) > 0:
		s.replacePoints(s.unsplit())
	}
}

// unsplit returns for each point the one to take in its place. It joins equal points on
// borders where their shading differs. Others were apart before the model was exported.
func (s *Soup) unsplit() []mesh.Index {
	type place struct {
		point r3.Vec
		color gmap.Color
	}
	onBorder := make([]bool, len(s.Points))
	markBorder(&s.Mesh, onBorder)
	firsts, targets, isSplit := make(map[place]mesh.Index), make([]mesh.Index, len(s.Points)), make([]bool, len(s.Points))
	for k, p := range s.Points {
		if targets[k] = mesh.Index(k); !onBorder[k] || k >= len(s.shading) {
			continue
		}
		key := place{point: p}
		if k < len(s.pointColors) {
			key.color = s.pointColors[k]
		}
		if first, ok := firsts[key]; ok {
			targets[k], isSplit[first] = first, isSplit[first] || s.shading[k] != s.shading[first]
		} else {
			firsts[key] = mesh.Index(k)
		}
	}
	for k, first := range targets {
		if !isSplit[first] {
			targets[k] = mesh.Index(k)
		}
	}
	return targets
}

// replacePoints makes the faces and lines use the target of each point, and drops the points
// that are not their own targets. No target may come after its point.
func (s *Soup) replacePoints(targets []mesh.Index) {
	old := *s
	*s = Soup{collapsed: old.collapsed, degenerate: old.degenerate, firstDropped: old.firstDropped, IsWelded: true}
	numbers := make([]mesh.Index, len(targets))
	for k, target := range targets {
		if int(target) != k {
			numbers[k] = numbers[target]
			continue
		}
		if numbers[k] = s.AddPoint(old.Points[k]); k < len(old.pointColors) {
			s.colorPoint(old.pointColors[k])
		}
	}
	renumber := func(points []mesh.Index) []mesh.Index {
		for k, point := range points {
			points[k] = numbers[point]
		}
		return points
	}
	var material gmap.Material
	for face := range old.FaceCount() {
		if len(old.materialRuns) > 0 && old.materialRuns[0].from == face {
			material, old.materialRuns = old.materialRuns[0].material, old.materialRuns[1:]
		}
		s.BeginObject(old.faceNames.At(face))
		s.groups.Begin(s.FaceCount(), old.groups.At(face))
		s.AddPolygon(renumber(old.Face(face)), material)
	}
	for _, l := range old.lines {
		s.lines = append(s.lines, line{slices.Compact(renumber(l.points)), l.object})
	}
	if old.degenerate > 0 {
		s.scanner = old.scanner
	}
}
