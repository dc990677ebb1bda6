package boolean_test

import (
	"context"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/boolean"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/mesh"
)

func xyz(x, y, z float64) r3.Vec { return r3.Vec{X: x, Y: y, Z: z} }

type solid struct {
	points []r3.Vec
	faces  [][]mesh.Index
}

// prism stands along z on a polygon that runs anticlockwise.
func prism(base [][2]float64, low, high float64) (s solid) {
	var bottom, top []mesh.Index
	for k, p := range base {
		here, next := mesh.Index(2*k), mesh.Index(2*((k+1)%len(base)))
		s.points = append(s.points, xyz(p[0], p[1], low), xyz(p[0], p[1], high))
		s.faces = append(s.faces, []mesh.Index{here, next, next + 1, here + 1})
		bottom, top = append(bottom, here), append(top, here+1)
	}
	slices.Reverse(bottom)
	s.faces = append(s.faces, bottom, top)
	return s
}

func box(low, high r3.Vec) solid {
	return prism([][2]float64{{low.X, low.Y}, {high.X, low.Y}, {high.X, high.Y}, {low.X, high.Y}}, low.Z, high.Z)
}

func (s solid) moved(move func(r3.Vec) r3.Vec) solid {
	s.points = slices.Clone(s.points)
	for k, p := range s.points {
		s.points[k] = move(p)
	}
	return s
}

func (s solid) bounds() (box geom.Box) {
	for _, p := range s.points {
		box.Include(p)
	}
	return box
}

func (s solid) addTo(tx *gmap.Tx) gmap.Dart {
	m := mesh.Mesh{Points: s.points}
	for _, face := range s.faces {
		m.AddFace(face...)
	}
	first := m.AddTo(tx).First
	tx.Settle()
	return first
}

func (s solid) newMap() *gmap.Map {
	m, _ := gmap.Build(3, func(tx *gmap.Tx) error {
		s.addTo(tx)
		return nil
	})
	return m
}

// attempt takes all of m for the first operand.
func attempt(m *gmap.Map, operation boolean.Operation, options boolean.Options, others ...solid) (result boolean.Result, err error) {
	operands := []boolean.Operand{nil}
	for component := range m.Orbits(gmap.Component) {
		operands[0] = append(operands[0], component[0])
	}
	_, err = m.Edit(context.Background(), func(tx *gmap.Tx) (err error) {
		for _, s := range others {
			operands = append(operands, boolean.Operand{s.addTo(tx)})
		}
		result, err = boolean.Apply(tx, operation, operands, options)
		return err
	})
	return result, err
}

// combine also asserts that the result is valid, closed and oriented.
func combine(t testing.TB, m *gmap.Map, operation boolean.Operation, options boolean.Options, others ...solid) boolean.Result {
	t.Helper()
	result, err := attempt(m, operation, options, others...)
	if err != nil {
		t.Fatal(err)
	}
	maptest.Sound(t, m)
	for d := range m.Darts() {
		if m.IsFree(0, d) || m.IsFree(1, d) || m.IsFree(2, d) || m.IsForward(d) == m.IsForward(m.Alpha(2, d)) {
			t.Fatalf("dart %s is free, or faces against its neighbour", m.Label(d))
		}
		if m.Follow(d, 0, 1, 0, 1) == d {
			t.Fatalf("the face of dart %s has fewer than three corners", m.Label(d))
		}
	}
	if shells := m.Count(gmap.Volume); shells != len(result.Shells) {
		t.Fatalf("%d shells are listed, of %d", len(result.Shells), shells)
	}
	return result
}
