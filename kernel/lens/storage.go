package lens

import "brin/kernel/gmap"

// Records are the records of one kind that a structure would store. References
// counts the topological pointers in all of them; the lists that only string the
// records of a kind together, and all geometry, are left out.
type Records struct {
	Kind              string
	Count, References int
}

func records(kind string, count, referencesEach int) Records {
	return Records{kind, count, count * referencesEach}
}

// Storage returns what the structure would store for the map.
func (v View) Storage() []Records { return definitions[v.Structure].storage(v.origin) }

// MapStorage returns what the G-map itself stores: each involution, and the
// vertex, of each dart.
func MapStorage(m *gmap.Map) []Records { return []Records{records("darts", m.Len(), m.Dimension()+2)} }

// IncidenceStorage returns what the incidence graph would store for the cells
// of a view of [CellTuples]: each arc, from both its ends.
func (v View) IncidenceStorage() []Records {
	m, n := v.origin.m, v.origin.Dimension()
	nodes := Records{Kind: "nodes"}
	for i := range n + 1 {
		nodes.Count += m.Count(gmap.CellOrbit(i))
		if i > 0 {
			nodes.References += 2 * m.Count(gmap.CellOrbit(i).Without(i-1))
		}
	}
	return []Records{nodes}
}

func wingedStorage(t Tuple) []Records {
	c := CountEuler(t.m)
	// An inner loop points to an edge and to its face.
	return []Records{records("edges", c.E, 8), records("vertices", c.V, 1), records("faces", c.F, 1), records("inner loops", c.H, 2)}
}

func halfEdgeStorage(t Tuple) []Records {
	c := CountEuler(t.m)
	return []Records{
		records("half-edges", 2*c.E, 5), // loop, next, previous, vertex, twin
		records("edges", c.E, 2),
		records("vertices", c.V, 1),
		records("loops", c.F+c.H, 2), // face, half-edge
		{"faces", c.F, 2*c.F + c.H},  // solid, each loop
		records("solids", c.S, 1),
	}
}

func hypergraphStorage(t Tuple) []Records {
	c := CountEuler(t.m)
	return []Records{
		{"nodes", c.F, 4 * c.E}, // an arc and a hyperarc for each half-edge
		records("arcs", c.E, 4), // two faces, two vertices
		{"hyperarcs", c.V, 2 * c.E},
	}
}

// spaceCounts are what the structures of uses count.
type spaceCounts struct{ vertices, edges, faces, loops, uses, shells int }

func countInSpace(t Tuple) spaceCounts {
	m := t.m
	bridges, faces := countBridges(m, gmap.Face), m.Count(gmap.Face)
	// A face has two sides, and runs twice along a bridge.
	uses := 2*m.Count(gmap.Alphas(0, 3)) - 4*bridges
	return spaceCounts{m.Count(gmap.Vertex), m.Count(gmap.Edge) - bridges, faces, faces + bridges, uses, t.count(gmap.Surface)}
}

func radialStorage(t Tuple) []Records {
	c := countInSpace(t)
	return []Records{
		records("edgeuses", c.uses, 7),     // vertexuse, mate, radial, edge, loopuse, next, previous
		records("vertexuses", c.uses, 4),   // vertex, edgeuse, next, previous
		records("loopuses", 2*c.loops, 6),  // faceuse, mate, loop, edgeuse, next, previous
		records("faceuses", 2*c.faces, 6),  // shell, mate, face, loopuse, next, previous
		records("vertices", c.vertices, 1), // one use, as for the next three
		records("edges", c.edges, 1),
		records("loops", c.loops, 1),
		records("faces", c.faces, 1),
		records("shells", c.shells, 2), // region, faceuse
	}
}

func cuspStorage(t Tuple) []Records {
	c := countInSpace(t)
	return []Records{
		records("cusps", c.uses, 7),                     // the next in each cycle, the owner of each, mate
		records("disks", t.count(gmap.Alphas(1, 2)), 2), // vertex, cusp
		records("edge-orientations", 2*c.edges, 3),      // edge, mate, cusp
		records("loops", 2*c.loops, 3),                  // wall, mate, cusp
		records("walls", 2*c.faces, 4),                  // face, shell, mate, loop
		records("vertices", c.vertices, 1), records("edges", c.edges, 1), records("faces", c.faces, 1),
		records("shells", c.shells, 2),
	}
}

// complexStorage has a boundary link and a star link for every two incident cells.
func complexStorage(t Tuple) []Records {
	m, cells := t.m, Records{Kind: "cells"}
	// lower[j][d] is one more than the lowest dart of d's j-cell, or 0 if that is no cell.
	var lower [][]gmap.Dart
	for i := range m.Dimension() + 1 {
		own := make([]gmap.Dart, m.End())
		counted := make([][]gmap.Dart, i) // the i-cell that last counted each lower cell
		for j := range counted {
			counted[j] = make([]gmap.Dart, m.End()+1)
		}
		for darts := range m.Orbits(gmap.CellOrbit(i)) {
			if !isComplexCell(m, i, darts) {
				continue
			}
			cells.Count++
			for _, d := range darts {
				own[d] = darts[0] + 1
				for j := range i {
					if cell := lower[j][d]; cell != 0 && counted[j][cell] != own[d] {
						counted[j][cell] = own[d]
						cells.References += 2
					}
				}
			}
		}
		lower = append(lower, own)
	}
	return []Records{cells}
}

// A quad-edge record, like a facet-edge record, has four Next and four Data pointers.
func quadEdgeStorage(t Tuple) []Records {
	return []Records{records("quad-edges", t.count(gmap.Edge), 8)}
}

func facetEdgeStorage(t Tuple) []Records {
	return []Records{records("facet-edge pairs", t.count(gmap.Alphas(0, 3)), 8)}
}

func cellTupleStorage(t Tuple) []Records {
	return []Records{records("tuples", t.count(gmap.Alphas()), 2*(t.Dimension()+1))} // each cell, each switch
}

func betaStorage(t Tuple) []Records {
	return []Records{records("darts", t.m.Len()/2, t.Dimension()+1)} // β1 to βn, vertex
}

func simplexStorage(t Tuple) []Records {
	n := t.Dimension()
	return []Records{records("simplices", t.m.Count(gmap.CellOrbit(n)), 2*(n+1))} // vertices, neighbours
}
