// Package surface reads and writes the formats that list points and polygons:
// OBJ, OFF, PLY, STL and glTF.
package surface

import (
	"iter"
	"slices"

	"brin/kernel/format/internal/codec"
	"brin/kernel/gmap"
	"brin/kernel/mesh"
)

// A Soup is what such a file holds, before anything is sewn. Its indices must
// be in range by the time that it is built.
type Soup struct {
	mesh.Mesh
	// IsWelded keeps Build from welding the points, if the reader has done so.
	IsWelded          bool
	shading           []uint64 // for each point, a hash of what MarkSplit was given
	lines             []line
	object            string // the name of what is being added
	faceNames, groups codec.NameRuns
	pointColors       []gmap.Color // may be shorter than Points
	materialRuns      []materialRun
	collapsed         int // faces that had a corner twice in a row
	degenerate        int // faces with fewer than three corners
	firstDropped      codec.Place
	scanner           *codec.Scanner // nil if the faces are not in text
}

// A materialRun gives a material to the faces from one index up to the next run.
type materialRun struct {
	from     int
	material gmap.Material
}

// AddPolygon adds a face. It may overwrite corners.
func (s *Soup) AddPolygon(corners []mesh.Index, material gmap.Material) {
	given := len(corners)
	corners = Distinct(corners)
	if len(corners) < 3 {
		s.degenerate++
		if s.degenerate == 1 && s.scanner != nil {
			s.firstDropped = s.scanner.Place()
		}
		return
	}
	if len(corners) < given {
		s.collapsed++
	}
	var last gmap.Material
	if len(s.materialRuns) > 0 {
		last = s.materialRuns[len(s.materialRuns)-1].material
	}
	if material != last {
		s.materialRuns = append(s.materialRuns, materialRun{s.FaceCount(), material})
	}
	s.AddFace(corners...)
}

// Distinct drops, in place, each corner that repeats the one before it.
func Distinct(corners []mesh.Index) []mesh.Index {
	corners = slices.Compact(corners)
	if len(corners) > 1 && corners[0] == corners[len(corners)-1] {
		return corners[:len(corners)-1]
	}
	return corners
}

// Strip yields the triangles of a strip, all wound alike. An index below 0 begins a new strip.
func Strip(points []mesh.Index) iter.Seq[[]mesh.Index] {
	return func(yield func([]mesh.Index) bool) {
		var triangle [3]mesh.Index
		length := 0
		for k, point := range points {
			length++
			if point < 0 {
				length = 0
			}
			if length < 3 {
				continue
			}
			triangle = [3]mesh.Index(points[k-2:])
			if length%2 == 0 {
				triangle[0], triangle[1] = triangle[1], triangle[0]
			}
			if !yield(triangle[:]) {
				return
			}
		}
	}
}

// colorPoint colours the point that was added last.
func (s *Soup) colorPoint(c gmap.Color) {
	missing := len(s.Points) - 1 - len(s.pointColors)
	s.pointColors = append(append(s.pointColors, make([]gmap.Color, missing)...), c)
}

// IsEmpty reports whether nothing but points was added.
func (s *Soup) IsEmpty() bool { return s.FaceCount()+len(s.lines)+s.degenerate == 0 }

// Build welds the points if the user asks for it, sews the soup into a 2-G-map, and reports what it mended or left out.
func (s *Soup) Build(in *codec.Input) *gmap.Map {
	report := &in.Report
	s.join(in)
	if s.IsEmpty() {
		report.WarnOf(len(s.Points), "point", "there are no faces, only %s: each is a lone dart")
		for k := range s.Points {
			s.AddLine(mesh.Index(k))
		}
	}
	s.ReportUnused(report)
	m := s.Sew(in)
	if s.FaceCount() > 1 {
		in.ReportCoincident(m, 2)
	}
	return m
}

// Sew is [Soup.Build] without its handling of the points that nothing uses.
func (s *Soup) Sew(in *codec.Input) *gmap.Map {
	report := &in.Report
	s.reportDropped(report)
	return in.Build(2, func(tx *gmap.Tx) {
		sewn := s.AddTo(tx)
		s.paintFaces(tx, sewn)
		tx.SkipSettle() // sewn darts share their points already
		lineStarts := s.addLines(tx)
		turned := codec.AgreeFronts(tx)
		if len(sewn.Crowded) > 0 {
			left := s.pairCrowded(tx, sewn)
			report.WarnOf(len(left), "edge", "left %s unsewn, where three faces or more meet", left...)
		}
		report.WarnOf(len(turned), "face", "turned %s over to agree with the rest of the surface", turned...)
		if s.hasInwardShell(tx.Map, sewn) {
			turned = codec.TurnInsideOut(tx)
			report.WarnOf(len(turned), "closed surface", "turned %s right side out", turned...)
		}
		s.nameObjects(tx, sewn, lineStarts)
	})
}

// ReportUnused reports the points that neither the soup nor the others' faces use.
func (s *Soup) ReportUnused(report *codec.Report, others ...*mesh.Mesh) {
	used := make([]bool, len(s.Points))
	use := func(points []mesh.Index) {
		for _, k := range points {
			used[k] = true
		}
	}
	for corners := range s.facesWith(others) {
		use(corners)
	}
	for _, line := range s.lines {
		use(line.points)
	}
	unused := len(slices.DeleteFunc(used, func(isUsed bool) bool { return isUsed }))
	report.WarnOf(unused, "vertex", "left out %s that no face uses")
}

func (s *Soup) facesWith(others []*mesh.Mesh) iter.Seq[[]mesh.Index] {
	return func(yield func([]mesh.Index) bool) {
		for _, faces := range append(others, &s.Mesh) {
			for face := range faces.FaceCount() {
				if !yield(faces.Face(face)) {
					return
				}
			}
		}
	}
}

func (s *Soup) reportDropped(report *codec.Report) {
	report.WarnOf(s.collapsed, "face", "dropped a repeated corner from %s")
	const dropped = "left out %s with fewer than three distinct corners"
	if s.scanner != nil && s.degenerate > 0 {
		report.Warn(nil, dropped+", the first in line %d", codec.Count(s.degenerate, "face"), s.scanner.Line(s.firstDropped))
	} else {
		report.WarnOf(s.degenerate, "face", dropped)
	}
}

func (s *Soup) paintFaces(tx *gmap.Tx, sewn mesh.Sewn) {
	for k, run := range s.materialRuns {
		end := s.FaceCount()
		if k+1 < len(s.materialRuns) {
			end = s.materialRuns[k+1].from
		}
		for face := run.from; face < end; face++ {
			tx.SetMaterial(2, sewn.Dart(face, 0), run.material)
		}
	}
	if len(s.pointColors) == 0 {
		return
	}
	for face := range s.FaceCount() {
		for corner, point := range s.Face(face) {
			s.paintVertex(tx, sewn.Dart(face, corner), point)
		}
	}
}

func (s *Soup) paintVertex(tx *gmap.Tx, d gmap.Dart, point mesh.Index) {
	if int(point) < len(s.pointColors) && tx.Material(0, d).Color != s.pointColors[point] {
		tx.SetMaterial(0, d, gmap.Material{Color: s.pointColors[point]})
	}
}
