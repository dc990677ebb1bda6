package tools_test

import (
	"math"
	"testing"

	"brin/internal/tooltest"
	"brin/kernel/testdata/maptest"
)

// halveTop joins the vertex of d to the next but one in its face.
const halveTop = "e = split_face(d, alpha(d, 0, 1, 0))"

func init() {
	expect("split_edge", "split_edge(d, 0.25)", outcomes{others: gains(1, 1, 0, 0).area(0)})
	expect("split_edge", "split_edge(d, 1)", outcomes{others: refused("an end of the edge")})
	expect("split_face", halveTop, outcomes{
		others: gains(0, 1, 1, 0).area(0),
		shaft:  gains(0, 0, 0, 0).area(0), // the edge leads to the hole, in the place of the bridge
	})
	expect("split_face", "split_face(d, alpha(d, 0))", outcomes{
		others:    refused("joined by an edge already"),
		farCube:   refused("no common face").calling("split_face(d, vertex_at(at(0, 1, 0)))"),
		shaft:     refused("inside their face").calling("split_face(d, vertex_at(at(0, 1, 1)))"),
		splitEdge: refused("inside their face").calling("split_face(alpha(d, 0), alpha(d, 1, 0))"),
	})

	// The three neighbours of a corner are joined in pairs.
	const corners = "[vertex_at(at(*p)) for p in [(0, 0, 0), (0, 1, 1), (1, 1, 0)]]"
	expect("connect_vertices", "connect_vertices("+corners+")", outcomes{
		others:  gains(0, 3, 3, 0).area(0),
		step:    gains(0, 3, 3, 0).area(0).calling("connect_vertices([d, vertex_at(at(0, 0, 0)), vertex_at(at(0, 1, 1))])"),
		shaft:   gains(0, 2, 2, 0).area(0), // the shaft is in the way of the third
		moebius: refused("can be joined").calling("connect_vertices([d, alpha(d, 0)])"),
	})
	const middles = "middles = [split_edge(d), split_edge(alpha(d, 1))]"
	expect("connect_vertices", "connect_vertices(middles)", outcomes{
		others:    gains(2, 3, 1, 0).area(0).after(middles),
		splitEdge: refused("can be joined").after(middles), // both lie on one line
	})

	// A level plane splits each upright edge and face, and adds the section.
	expect("split_volume", "split_volume(d, at(0, 0, 0.5), (0, 0, 1))", outcomes{
		others:  gains(4, 8, 5, 1).area(1),
		step:    gains(4, 8, 5, 1).area(2),
		shaft:   gains(8, 17, 9, 1).area(0.75),
		openBox: gains(4, 7, 3).area(0),
		moebius: gains(4, 6, 2).area(0).calling("split_volume(d, at(0, 0, 1.5), (0, 0, 1))"),
	})
	// The plane x = z holds two edges of the cube, and three of the step.
	expect("split_volume", "split_volume(d, at(0, 0, 0), (1, 0, -1))", outcomes{
		others:  gains(0, 2, 3, 1).area(math.Sqrt2),
		step:    gains(0, 4, 6, 2).area(2 * math.Sqrt2),
		shaft:   gains(4, 11, 7, 1).area(0.75 * math.Sqrt2),
		openBox: gains(0, 2, 2).area(0),
		moebius: refused("does not pass through").calling("split_volume(d, at(0, 0, 9), (0, 0, 1))"),
	})

	const diagonals = "loop = [split_face(vertex_at(at(0, y, 0)), vertex_at(at(1, y, 1))) for y in (0, 1)]"
	expect("split_along", "split_along(loop + [edge_at(at(*p)) for p in [(0, .5, 0), (1, .25, 1), (1, .75, 1)]])", outcomes{
		others:  gains(0, 2, 3, 1).area(math.Sqrt2).after(diagonals),
		openBox: refused("border").after(diagonals),
		moebius: refused("border").calling("split_along(d)"),
		shaft:   refused("outline of a face").calling("split_along(orbit(face_at(at(0, .5, .5)), [0, 1]))"),
	})
}

func TestTheThreeStepsSplitAPrism(t *testing.T) {
	m := tooltest.Modelled(t, `prism(1, 2)
middles = [split_edge(e) for e in edge_ring(edge_at((1, 0, 0)))]
split_along(edge_loop(connect_vertices(middles)))
if len(face_loop(edge_at((1, 0, 0.5)))) != 6: fail("a storey has six walls")`)
	maptest.Cells(t, m, 18, 30, 15, 2)
	maptest.Volume(t, m, 3*math.Sqrt(3))
	maptest.Clean(t, m)
}

// The middle of the cavity's first face, a U, lies outside the solid.
func TestPlaneCutsAConcaveCavity(t *testing.T) {
	m := tooltest.Modelled(t, `u = extrude(polygon([(0,0), (3,0), (3,3), (2,3), (2,1), (1,1), (1,3), (0,3)]), 1)
thicken(u, -0.25); split_volume(u, (0, 0, 0.5), (0, 0, 1))`)
	maptest.Cells(t, m, 48, 81, 37, 2)
	maptest.Volume(t, m, 7-0.5*(2.5*2.5-1.5*2))
}
