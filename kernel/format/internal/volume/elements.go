package volume

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/format/internal/codec"
	"brin/kernel/format/internal/surface"
	"brin/kernel/gmap"
	"brin/kernel/measure"
	"brin/kernel/mesh"
)

// elements is what a file holds, before anything is sewn. Nodes are indices into points.
type elements struct {
	points []r3.Vec
	// faces has the faces of all solids, one solid after the other.
	faces  mesh.Mesh
	solids []solid
	// sheets are the elements of dimension 2.
	sheets         mesh.Mesh
	sheetMaterials []gmap.Material
	lines          [][]mesh.Index
	// These are nil, or have the name of the object of each sheet and each line.
	sheetObjects, lineObjects []string
	degenerate, higherOrder   int
	isCrowded                 bool // three solids share a face
	corners                   []mesh.Index
}

type solid struct {
	end          int // of its faces
	material     gmap.Material
	object       string
	isPolyhedron bool
}

// add adds an element that belongs to the named region. Nodes after its corners are left out.
func (e *elements) add(s *shape, nodes []mesh.Index, name string) {
	if s.nodes > 0 && len(nodes) > s.nodes {
		nodes = nodes[:s.nodes]
		e.higherOrder++
	}
	switch s.dimension {
	case 3:
		for _, face := range s.faces {
			e.corners = e.corners[:0]
			for _, k := range face {
				e.corners = append(e.corners, nodes[k])
			}
			e.addFace(e.corners)
		}
		e.endSolid(name)
	case 2:
		e.sheets.AddFace(nodes...)
		e.sheetMaterials = append(e.sheetMaterials, gmap.Material{Name: name})
	default:
		e.lines = append(e.lines, slices.Clone(nodes))
	}
}

// addFace adds a face to the present solid. A node may come twice in a row,
// which is how a hexahedron is made to serve as a wedge.
func (e *elements) addFace(corners []mesh.Index) {
	corners = surface.Distinct(corners)
	if len(corners) >= 3 {
		e.faces.AddFace(corners...)
	}
}

func (e *elements) endSolid(name string) {
	if e.faces.FaceCount() == e.start(len(e.solids)) {
		e.degenerate++
		return
	}
	e.solids = append(e.solids, solid{end: e.faces.FaceCount(), material: gmap.Material{Name: name}})
}

func (e *elements) start(solid int) int {
	if solid == 0 {
		return 0
	}
	return e.solids[solid-1].end
}

// build returns a 3-G-map, or a 2-G-map if there is no solid. Lines become
// polylines, but not those with which a mesher marks the edges of faces.
func (e *elements) build(in *codec.Input) *gmap.Map {
	report := &in.Report
	if in.IsMesh = true; in.WeldTolerance != 0 {
		e.weld(surface.Welded(e.points, in.WeldTolerance, report))
	}
	e.reportHigherOrder(report)
	report.WarnOf(e.degenerate, "element", "left out %s with no face")
	loose := surface.Soup{IsWelded: true}
	loose.Points = e.points
	for k, line := range e.lines {
		loose.BeginObject(objectAt(e.lineObjects, k))
		loose.AddLine(line...)
	}
	report.WarnOf(loose.DropRepeatedLines(&e.faces, &e.sheets), "element", "left out %s marking an edge or a vertex of others")
	if len(e.solids) == 0 {
		for k, material := range e.sheetMaterials {
			loose.BeginObject(objectAt(e.sheetObjects, k))
			loose.AddPolygon(e.sheets.Face(k), material)
		}
		return loose.Build(in)
	}
	m := in.Build(3, func(tx *gmap.Tx) {
		sewn := e.addSolids(tx, report)
		for _, k := range e.sewSolids(tx, sewn, report) {
			loose.BeginObject(objectAt(e.sheetObjects, k))
			loose.AddPolygon(e.sheets.Face(k), e.sheetMaterials[k])
		}
		codec.AgreeFronts(tx)
		codec.FaceOutward(tx)
		e.turnCavities(tx, sewn)
		loose.ReportUnused(report, &e.faces)
		if !loose.IsEmpty() {
			tx.Add(loose.Sew(in))
		}
		namer := codec.NewNamer(tx)
		for k, s := range e.solids {
			namer.Name(sewn.Dart(e.start(k), 0), s.object)
		}
	})
	if !e.isCrowded && len(e.solids) > 1 {
		in.ReportCoincident(m, 3)
	}
	return m
}

// weld makes the elements use the target of each point, and drops the other points.
func (e *elements) weld(targets []mesh.Index) {
	var points []r3.Vec
	numbers := make([]mesh.Index, len(targets))
	for k, target := range targets {
		if numbers[k] = numbers[target]; int(target) == k {
			numbers[k], points = mesh.Index(len(points)), append(points, e.points[k])
		}
	}
	renumber := func(nodes []mesh.Index) []mesh.Index {
		for k, node := range nodes {
			nodes[k] = numbers[node]
		}
		return nodes
	}
	for sheet := range e.sheets.FaceCount() {
		renumber(e.sheets.Face(sheet))
	}
	for k, line := range e.lines {
		e.lines[k] = slices.Compact(renumber(line))
	}
	faces, solids, face := e.faces, e.solids, 0
	e.points, e.faces, e.solids = points, mesh.Mesh{}, nil
	for _, s := range solids {
		for ; face < s.end; face++ {
			e.addFace(renumber(faces.Face(face)))
		}
		if s.end = e.faces.FaceCount(); s.end > e.start(len(e.solids)) {
			e.solids = append(e.solids, s)
		} else {
			e.degenerate++
		}
	}
}

// turnCavities makes the shells that lie inside another of the same polyhedron face inwards.
func (e *elements) turnCavities(tx *gmap.Tx, sewn mesh.Sewn) {
	for k, s := range e.solids {
		if !s.isPolyhedron {
			continue
		}
		var faces []gmap.Dart
		for face := e.start(k); face < s.end; face++ {
			faces = append(faces, sewn.Dart(face, 0))
		}
		shells := tx.Distinct(faces, gmap.Surface)
		for _, inner := range shells[1:] {
			if measure.Surrounds(tx.Map, shells[0], inner) {
				for _, d := range tx.Incident(3, inner, 2) {
					tx.SetForward(d, !tx.IsForward(d))
				}
			}
		}
	}
}

// addSolids gives each solid its own copy of its nodes, so that α2 stays within it.
func (e *elements) addSolids(tx *gmap.Tx, report *codec.Report) mesh.Sewn {
	var apart mesh.Mesh
	copies := slices.Repeat([]mesh.Index{-1}, len(e.points))
	for k, s := range e.solids {
		first := mesh.Index(len(apart.Points))
		for face := e.start(k); face < s.end; face++ {
			e.corners = e.corners[:0]
			for _, node := range e.faces.Face(face) {
				if copies[node] < first {
					copies[node] = apart.AddPoint(e.points[node])
				}
				e.corners = append(e.corners, copies[node])
			}
			apart.AddFace(e.corners...)
		}
	}
	sewn := apart.AddTo(tx)
	report.WarnOf(len(sewn.Crowded), "edge", "left %s unsewn, where three faces or more of one element meet", sewn.Crowded...)
	for k, s := range e.solids {
		tx.SetMaterial(3, sewn.Dart(e.start(k), 0), s.material)
	}
	return sewn
}

// sewSolids sews by α3 the faces that two solids share. A sheet that is the
// face of a solid only names it; the others are returned.
func (e *elements) sewSolids(tx *gmap.Tx, sewn mesh.Sewn, report *codec.Report) (looseSheets []int) {
	var cycles cycles
	for _, list := range []*mesh.Mesh{&e.faces, &e.sheets} {
		for face := range list.FaceCount() {
			cycles.add(list.Face(face))
		}
	}
	start := func(c cycle) gmap.Dart {
		d := sewn.Dart(int(c.face), int(c.start))
		if c.reversed {
			return tx.Alpha(1, d)
		}
		return d
	}
	var crowded []gmap.Dart
	for group := range cycles.groups() {
		sides := 0
		for sides < len(group) && int(group[sides].face) < e.faces.FaceCount() {
			sides++
		}
		if sides > 2 {
			crowded = append(crowded, start(group[0]))
		} else if sides == 2 {
			// Walk round both faces together, by α0 and α1 in turn.
			for a, b, k := start(group[0]), start(group[1]), 0; tx.IsFree(3, a); k ^= 1 {
				tx.Link(3, a, b)
				a, b = tx.Alpha(k, a), tx.Alpha(k, b)
			}
		}
		for _, c := range group[sides:] {
			if sheet := int(c.face) - e.faces.FaceCount(); sides == 0 {
				looseSheets = append(looseSheets, sheet)
			} else {
				tx.SetMaterial(2, start(group[0]), e.sheetMaterials[sheet])
			}
		}
	}
	e.isCrowded = len(crowded) > 0
	report.WarnOf(len(crowded), "face", "left %s unsewn, which three elements or more share", crowded...)
	slices.Sort(looseSheets)
	return looseSheets
}
