package query

import (
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tool"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/object"
	"brin/kernel/selection"
)

var rules = slices.Concat(spreading(walkRules()), edgeRules(), spreading(regionRules()), placeRules(), setRules(), historyRules())

// Rules returns all ways to select.
func Rules() []*Rule { return slices.Clone(rules) }

// Find returns the rule whose script function has a name, or nil.
func Find(name string) *Rule {
	if k := slices.IndexFunc(rules, func(r *Rule) bool { return r.Name == name }); k >= 0 {
		return rules[k]
	}
	return nil
}

func newRule(name, title string, needs tool.Needs, help string, declare func(*tool.Params) finder) *Rule {
	return &Rule{declare: declare, Tool: tool.Tool{Name: name, Title: title, Needs: needs, Help: help,
		Declare: func(p *tool.Params) tool.Action {
			declare(p)
			return nil
		}}}
}

func spreading(rules []*Rule) []*Rule {
	for _, rule := range rules {
		rule.Spreads = true
	}
	return rules
}

// finds returns a finder that cannot fail, of one kind of cell.
func finds(kind tool.Kind, find func(m *gmap.Map) []gmap.Dart) finder {
	return func(m Model) (tool.Selection, error) { return tool.Selection{Kind: kind, Darts: find(m.Map)}, nil }
}

func given(cells *tool.Cells) tool.Selection {
	return tool.Selection{Kind: cells.Picked, Darts: cells.V}
}

func declareAny(p *tool.Params, name, help string) *tool.Cells {
	return p.Cells(name, tool.Dart, help).FromAnyKind()
}

func declareKind(p *tool.Params, usual tool.Kind) *tool.Integer {
	return p.Integer(kindParam, int(usual), 0, int(tool.Volume), "The kind of cell: a vertex has 0, an edge 1, a face 2 and a volume 3.")
}

// declareScope returns the function that lists the cells to choose from.
func declareScope(p *tool.Params) func(*gmap.Map, tool.Kind) []gmap.Dart {
	scope := declareAny(p, scopeParam, "The objects or cells to look in. With none, the whole map.")
	return func(m *gmap.Map, kind tool.Kind) []gmap.Dart {
		within := given(scope)
		if len(within.Darts) == 0 {
			return withoutBridges(m, kind, slices.Collect(m.Representatives(kind.Orbit())))
		}
		if within.Kind == tool.Dart {
			within.Kind = tool.Component
		}
		return withoutBridges(m, kind, cellsOf(m, within, kind))
	}
}

// cellsOf returns the cells of one kind that share a dart with those of a selection.
func cellsOf(m *gmap.Map, s tool.Selection, kind tool.Kind) []gmap.Dart {
	return m.Distinct(m.Expand(s.Darts, s.Kind.Orbit()), kind.Orbit())
}

func walkRules() []*Rule {
	walk := func(name, title string, kind tool.Kind, along func(*gmap.Map, gmap.Dart) []gmap.Dart, help string) *Rule {
		return newRule(name, title, tool.NeedsValidMap, help, func(p *tool.Params) finder {
			// A strip of faces runs across the edge of its dart, so all of these start from an edge.
			starts := p.Cells("d", tool.Edge, "Where to start.")
			return finds(kind, func(m *gmap.Map) (found []gmap.Dart) {
				for _, d := range starts.V {
					found = append(found, along(m, d)...)
				}
				return m.Distinct(found, kind.Orbit())
			})
		})
	}
	return []*Rule{
		walk("edge_loop", "Loop", tool.Edge, selection.EdgeLoop,
			"Selects the edges that carry the edge of d straight on, or the border that it lies on."),
		walk("edge_ring", "Ring", tool.Edge, selection.EdgeRing,
			"Selects the edges that lie opposite the edge of d in a strip of four-sided faces."),
		walk("face_loop", "Loop of faces", tool.Face, selection.FaceLoop,
			"Selects the strip of four-sided faces that runs through the face of d and across its edge."),
		walk("free_border", "Free border", tool.Edge, selection.FreeBorder,
			"Selects the border of an open surface that the edge of d lies on."),
		newRule("rim", "Rim", tool.NeedsPoints,
			"Selects the closed rim that each edge lies on: round a hole, a boss or the end of a cylinder. "+
				"An edge lies on a loop of both its faces; of tells which face is meant.",
			func(p *tool.Params) finder {
				edges := p.Cells("d", tool.Edge, "An edge of each rim.")
				faces := p.Cells(scopeParam, tool.Face, "The faces that the rims bound. With none, those that fit best.")
				return finds(tool.Edge, func(m *gmap.Map) []gmap.Dart { return rims(m, edges.V, faces.V) })
			}),
	}
}

// usualSharpness is in degrees. The sides of a prism with twelve or more count as smooth.
const usualSharpness = 30

func edgeRules() []*Rule {
	sharp := func(name, title, help string, fits func(bend, least float64) bool) *Rule {
		return newRule(name, title, tool.NeedsPoints, help, func(p *tool.Params) finder {
			scope := declareScope(p)
			angle := p.Number("angle", usualSharpness, tool.Degrees, "The surface bends by more than this at the edge.").Between(0, 180)
			return finds(tool.Edge, func(m *gmap.Map) []gmap.Dart {
				s := newSurface(m)
				return keep(scope(m, tool.Edge), func(d gmap.Dart) bool {
					bend, ok := s.bend(onOutside(m, d))
					return ok && fits(bend, angle.V+angleSlack)
				})
			})
		})
	}
	border := func(name, title, help string, ofHoles bool) *Rule {
		return newRule(name, title, tool.NeedsPoints, help, func(p *tool.Params) finder {
			faces := p.Cells("faces", tool.Face, "One face, or several as one region.")
			return finds(tool.Edge, func(m *gmap.Map) (edges []gmap.Dart) {
				for _, loop := range newSurface(m).borderLoops(faces.V) {
					if loop.IsHole == ofHoles {
						edges = append(edges, loop.Edges...)
					}
				}
				return m.Distinct(edges, gmap.Edge)
			})
		})
	}
	return []*Rule{
		sharp("sharp_edges", "Sharp edges", "Selects the edges at which the surface bends by more than an angle.",
			func(bend, least float64) bool { return bend > least || bend < -least }),
		sharp("convex_edges", "Convex edges", "Selects the sharp edges that stand out, as those of a cube do.",
			func(bend, least float64) bool { return bend > least }),
		sharp("concave_edges", "Concave edges", "Selects the sharp edges that lie in a fold, as at the foot of a boss.",
			func(bend, least float64) bool { return bend < -least }),
		border("outline", "Outline of the faces", "Selects the edges round the outside of some faces.", false),
		border("holes", "Holes of the faces", "Selects the edges round the holes in some faces.", true),
		newRule("free_edges", "Free edges", tool.NeedsValidMap, "Selects all edges on the borders of open surfaces.",
			func(*tool.Params) finder { return finds(tool.Edge, selection.FreeBorders) }),
		newRule("between", "Edges between faces", tool.NeedsValidMap, "Selects the edges where a face of a meets a face of b.",
			func(p *tool.Params) finder {
				a, b := p.Cells("a", tool.Face, "Some faces."), p.Cells("b", tool.Face, "The other faces.")
				return finds(tool.Edge, func(m *gmap.Map) []gmap.Dart { return withoutBridges(m, tool.Edge, shared(m, gmap.Edge, a.V, b.V)) })
			}),
		newRule("corner", "Corner of faces", tool.NeedsValidMap, "Selects the vertices where faces of a, b and c meet.",
			func(p *tool.Params) finder {
				a, b, c := p.Cells("a", tool.Face, "Some faces."), p.Cells("b", tool.Face, "Other faces."), p.Cells("c", tool.Face, "Still others.")
				return finds(tool.Vertex, func(m *gmap.Map) []gmap.Dart { return shared(m, gmap.Vertex, a.V, b.V, c.V) })
			}),
	}
}

// usualFlatness is in degrees. It forgives the 32-bit coordinates of an STL file.
const usualFlatness = 0.1

func regionRules() []*Rule {
	return []*Rule{
		newRule("flat_region", "Flat region", tool.NeedsPoints, "Selects the faces that carry some faces on in their planes.",
			func(p *tool.Params) finder {
				faces := p.Cells("faces", tool.Face, "Where to start.")
				angle := p.Number("angle", usualFlatness, tool.Degrees, "How far a face may lean from the one at the start.").Between(0, 90)
				return finds(tool.Face, func(m *gmap.Map) []gmap.Dart { return newSurface(m).flatRegion(faces.V, angle.V) })
			}),
		newRule("smooth_region", "Smooth region", tool.NeedsPoints, "Selects the faces that are reached from some faces without crossing a sharp edge.",
			func(p *tool.Params) finder {
				faces := p.Cells("faces", tool.Face, "Where to start.")
				angle := p.Number("angle", usualSharpness, tool.Degrees, "An edge is sharp if the surface bends by more than this.").Between(0, 180)
				return finds(tool.Face, func(m *gmap.Map) []gmap.Dart { return newSurface(m).smoothRegion(faces.V, angle.V) })
			}),
		newRule("similar", "Similar cells", tool.NeedsPoints,
			"Selects the cells that are like the given ones: vertices by their number of edges, edges by length and bend, "+
				"faces by corners, area and perimeter, and solids by faces, area and volume.",
			func(p *tool.Params) finder {
				samples := declareAny(p, "darts", "The cells to compare with.")
				scope := declareScope(p)
				tolerance := p.Number("tolerance", 0.001, tool.Ratio, "By what share a size may differ.").Between(0, 1)
				return ofKnownKind(samples, func(m *gmap.Map) []gmap.Dart { return similar(m, given(samples), scope, tolerance.V) })
			}),
	}
}

func placeRules() []*Rule {
	return []*Rule{
		newRule("faces_facing", "Faces by direction", tool.NeedsPoints, "Selects the outer faces whose fronts look in a direction.",
			func(p *tool.Params) finder {
				direction := p.Vector("direction", r3.Vec{Z: 1}, tool.Direction, "Where the faces look.")
				scope := declareScope(p)
				angle := p.Number("angle", 1, tool.Degrees, "How far a face may look aside.").Between(0, 180)
				return finds(tool.Face, func(m *gmap.Map) []gmap.Dart { return facing(m, scope(m, tool.Face), direction.V, angle.V) })
			}),
		newRule("in_box", "Cells in a box", tool.NeedsPoints, "Selects the i-cells that lie wholly in a box, or on its walls.",
			func(p *tool.Params) finder {
				i := declareKind(p, tool.Face)
				low := p.Vector("low", r3.Vec{}, tool.Position, "One corner of the box.")
				high := p.Vector("high", r3.Vec{X: 1, Y: 1, Z: 1}, tool.Position, "The opposite corner.")
				scope := declareScope(p)
				return func(m Model) (tool.Selection, error) {
					return whollyWhere(m.Map, tool.Kind(i.V), scope(m.Map, tool.Kind(i.V)), insideBox(low.V, high.V)), nil
				}
			}),
		newRule("on_plane", "Cells on a plane", tool.NeedsPoints, "Selects the i-cells that lie wholly on a plane.",
			func(p *tool.Params) finder {
				i := declareKind(p, tool.Face)
				point := p.Vector("point", r3.Vec{}, tool.Position, "A point of the plane.")
				normal := p.Vector("normal", r3.Vec{Z: 1}, tool.Direction, "The direction square to the plane.")
				scope := declareScope(p)
				distance := p.Number("distance", 0, tool.Length, "How far off the plane a vertex may lie, beyond rounding.").AtLeast(0)
				return func(m Model) (tool.Selection, error) {
					near := nearPlane(geom.Plane{Point: point.V, Normal: normal.V}, distance.V)
					return whollyWhere(m.Map, tool.Kind(i.V), scope(m.Map, tool.Kind(i.V)), near), nil
				}
			}),
	}
}

// errNoKind is the error for darts that came from no function that tells their kind.
var errNoKind = errors.New("it cannot tell which cells these darts stand for: write cells_of(i, darts) for their i-cells")

// ofKnownKind returns a finder of cells of the same kind as the given ones.
func ofKnownKind(cells *tool.Cells, find func(*gmap.Map) []gmap.Dart) finder {
	return func(m Model) (tool.Selection, error) {
		if cells.Picked == tool.Dart && len(cells.V) > 0 {
			return tool.Selection{}, errNoKind
		}
		return finds(cells.Picked, find)(m)
	}
}

func setRules() []*Rule {
	change := func(name, title, help string, apply func(*gmap.Map, int, []gmap.Dart) []gmap.Dart) *Rule {
		return newRule(name, title, tool.NeedsValidMap, help, func(p *tool.Params) finder {
			cells := declareAny(p, "darts", "Some cells of one kind.")
			return ofKnownKind(cells, func(m *gmap.Map) []gmap.Dart {
				i := int(cells.Picked)
				if cells.Picked == tool.Component {
					i = gmap.MaxDimension + 1 // above every dimension, a cell is a component
				}
				return withoutBridges(m, cells.Picked, apply(m, i, cells.V))
			})
		})
	}
	return []*Rule{
		newRule("cells", "All cells", tool.NeedsNothing, "Selects every i-cell. In a mesh that is a 2-G-map, the volumes are its separate surfaces.",
			func(p *tool.Params) finder {
				i := p.Integer(kindParam, 0, 0, gmap.MaxDimension, "The kind of cell, by its dimension.")
				return func(m Model) (tool.Selection, error) {
					kind := tool.Kind(i.V)
					if i.V > max(m.Dimension(), int(tool.Volume)) {
						return tool.Selection{}, fmt.Errorf("a %d-G-map has the dimensions 0 to %[1]d, not %d", m.Dimension(), i.V)
					} else if kind > tool.Volume {
						kind = tool.Dart
					}
					return tool.Selection{Kind: kind, Darts: slices.Collect(m.Cells(i.V))}, nil
				}
			}),
		newRule("objects", "All objects", tool.NeedsValidMap, "Selects every object, by one dart each. whole adds their cavities and their other parts.",
			func(*tool.Params) finder { return finds(tool.Component, objects) }),
		newRule("whole", "Whole objects", tool.NeedsNothing,
			"Selects all of the objects that some darts lie in: a solid with its cavities, and with the other parts of the same result. "+
				"A boolean takes such an object as one operand.",
			func(p *tool.Params) finder {
				darts := p.Cells("d", tool.Component, "The objects.")
				return finds(tool.Component, func(m *gmap.Map) []gmap.Dart { return object.Whole(m, darts.V) })
			}),
		newRule("cells_of", "Cells of the selection", tool.NeedsValidMap,
			"Selects the i-cells of other cells: the edges of some faces, or the faces at a vertex.",
			func(p *tool.Params) finder {
				i, cells := declareKind(p, tool.Edge), declareAny(p, "darts", "The cells.")
				return func(m Model) (tool.Selection, error) {
					kind := tool.Kind(i.V)
					return tool.Selection{Kind: kind, Darts: withoutBridges(m.Map, kind, cellsOf(m.Map, given(cells), kind))}, nil
				}
			}),
		change("grow", "Grow", "Selects some cells and those that touch them.", selection.Grow),
		change("shrink", "Shrink", "Selects those of some cells that touch no others.", selection.Shrink),
		change("all_but", "Invert", "Selects all cells of the same kind but the given ones.", selection.Invert),
		newRule("border", "Border", tool.NeedsValidMap, "Selects the edges round some faces, or the faces round some volumes.",
			func(p *tool.Params) finder {
				cells := declareAny(p, "darts", "The faces or volumes.")
				return func(m Model) (tool.Selection, error) {
					if cells.Picked < tool.Edge || cells.Picked > tool.Volume {
						return tool.Selection{}, errors.New("it takes edges, faces or volumes: write cells_of(i, darts) for the i-cells of some darts")
					}
					kind := cells.Picked - 1
					return tool.Selection{Kind: kind, Darts: withoutBridges(m.Map, kind, selection.Border(m.Map, int(cells.Picked), cells.V))}, nil
				}
			}),
		newRule("without", "Without", tool.NeedsValidMap, "Selects some cells, less others of the same kind.",
			func(p *tool.Params) finder {
				cells, others := declareAny(p, "darts", "The cells."), declareAny(p, "others", "Those to leave out.")
				return ofKnownKind(cells, func(m *gmap.Map) []gmap.Dart {
					left := setOf(m, others.V, cells.Picked.Orbit())
					return keep(cells.V, func(d gmap.Dart) bool { return !left.Has(d) })
				})
			}),
	}
}

func objects(m *gmap.Map) (darts []gmap.Dart) {
	for _, o := range object.All(m) {
		darts = append(darts, slices.Concat(o.Parts, o.Cavities)[0])
	}
	return darts
}

func historyRules() []*Rule {
	declareStep := func(p *tool.Params) *tool.Text { return p.Text(stepParam, "", "What the step returned, or its label.") }
	all := []*Rule{
		newRule("made_by", "What a step made", tool.NeedsValidMap, "Selects what is left of the i-cells that a step made.",
			func(p *tool.Params) finder {
				step, i := declareStep(p), declareKind(p, tool.Face)
				return func(m Model) (tool.Selection, error) {
					darts, err := m.History.MadeBy(step.V, tool.Kind(i.V))
					return tool.Selection{Kind: tool.Kind(i.V), Darts: withoutBridges(m.Map, tool.Kind(i.V), darts)}, err
				}
			}),
		newRule("seam", "Seam of a boolean", tool.NeedsValidMap, "Selects the edges along which the operands of a boolean met.",
			func(p *tool.Params) finder {
				step := declareStep(p)
				return func(m Model) (tool.Selection, error) {
					darts, err := m.History.Seam(step.V)
					return tool.Selection{Kind: tool.Edge, Darts: darts}, err
				}
			}),
		newRule("face_of", "Face of a primitive", tool.NeedsValidMap,
			`Selects what is left of a face of a primitive, wherever it has moved. A box has "top", "bottom", "left", "right", "front" and "back"; `+
				`a prism or a cone has "top", "bottom", "sides", "side 1" and so on, and "last side".`,
			func(p *tool.Params) finder {
				step, part := declareStep(p), p.Text(partParam, "", "Which face.")
				return func(m Model) (tool.Selection, error) {
					darts, err := m.History.FacesOf(step.V, part.V)
					return tool.Selection{Kind: tool.Face, Darts: darts}, err
				}
			}),
		newRule("half", "One side of a cut", tool.NeedsValidMap,
			`Selects those of some cells that a cut by a plane left "above" it, where its normal points, or "below". Cells that it did not cut stay.`,
			func(p *tool.Params) finder {
				cells, step, side := declareAny(p, "darts", "The cells."), declareStep(p), p.Text(partParam, "", "Which side.")
				return func(m Model) (tool.Selection, error) {
					if cells.Picked == tool.Dart && len(cells.V) > 0 {
						return tool.Selection{}, errNoKind
					}
					darts, err := m.History.Half(given(cells), step.V, side.V)
					return tool.Selection{Kind: cells.Picked, Darts: darts}, err
				}
			}),
	}
	for _, rule := range all {
		rule.ReadsHistory = true
	}
	return all
}
