package invariant_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/invariant"
	"brin/kernel/primitive"
)

func homologyOf(t *testing.T, m *gmap.Map) (names string, g invariant.Groups) {
	t.Helper()
	maptest.Sound(t, m)
	g, err := invariant.Homology(t.Context(), m)
	if err != nil {
		t.Fatal(err)
	}
	var all []string
	for i := range g.Betti {
		all = append(all, g.Name(i))
	}
	return strings.Join(all, ", "), g
}

// lens returns the lens space L(p, 1): two p-gons, sewn into a ball and then to
// each other with a turn.
func lens(p int) *gmap.Map {
	m, _ := gmap.Build(3, func(tx *gmap.Tx) error {
		tx.NewLoop(p)
		south := tx.NewLoop(p)
		for d := range south {
			tx.Link(2, d, south+d)
			tx.Link(3, d, south+(d+2)%south)
		}
		return nil
	})
	return m
}

// doubled returns two copies of m, sewn by one more involution.
func doubled(m *gmap.Map) *gmap.Map {
	twice, _ := gmap.Build(m.Dimension()+1, func(tx *gmap.Tx) error {
		tx.Add(m)
		offset := tx.Add(m)
		for d := range m.Darts() {
			tx.Link(tx.Dimension(), d, offset+d)
		}
		return nil
	})
	return twice
}

func TestHomologyOfKnownSpaces(t *testing.T) {
	torus := maptest.Quilt(1, 1, maptest.Straight, maptest.Straight)
	cavity, _ := gmap.Build(3, func(tx *gmap.Tx) error {
		first, err := primitive.Grid(tx, 3, 3, 3)
		tx.Delete(tx.AppendOrbit(nil, first+13*48, gmap.Volume)...)
		return err
	})
	lenses, _ := gmap.Build(3, func(tx *gmap.Tx) error {
		for _, p := range []int{4, 6, 9} {
			tx.Add(lens(p))
		}
		return nil
	})
	for _, c := range []struct {
		name       string
		m          *gmap.Map
		want, flaw string
	}{
		{"empty", gmap.New(2), "0, 0, 0", ""},
		{"points", maptest.Table("1 2 3"), "ℤ^3", ""},
		{"torus", torus, "ℤ, ℤ^2, ℤ", ""},
		{"Klein bottle", maptest.Quilt(2, 2, maptest.Straight, maptest.Twisted), "ℤ, ℤ ⊕ ℤ/2, 0", ""},
		{"cavity", cavity, "ℤ, 0, ℤ, 0", ""},
		{"lens space", lens(5), "ℤ, ℤ/5, 0, ℤ", ""},
		{"three lens spaces", lenses, "ℤ^3, ℤ/6 ⊕ ℤ/36, 0, ℤ^3", ""},
		{"5-sphere", doubled(doubled(lens(1))), "ℤ, 0, 0, 0, 0, ℤ", ""},
		{"folded edge", maptest.Table("2 1", "2 1", "2 1"), "ℤ, 0, ℤ", "the edge of dart 1 is folded onto itself"},
		{"half an edge", maptest.Table("1", "1"), "ℤ, 0", "the edge of dart 1 is not closed"},
		{"suspended torus", doubled(torus), "ℤ, 0, ℤ^2, ℤ", "the volume of dart 1 is bounded by a torus"},
		{"suspended lens space", doubled(lens(3)), "ℤ, 0, ℤ/3, 0, ℤ", "the 4-cell of dart 1 is not bounded by a sphere"},
	} {
		got, g := homologyOf(t, c.m)
		flaw := ""
		if g.NotBall != nil {
			flaw = g.NotBall.Reason
		}
		if got != c.want || flaw != c.flaw {
			t.Errorf("%s: %s (%s), want %s (%s)", c.name, got, flaw, c.want, c.flaw)
		}
	}
}

func TestHomologyAndGeneratorsAgreeWithClassification(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for k := range 500 {
		m := maptest.RandomSurface(random, 1+k%12, 6)
		_, _ = m.Edit(t.Context(), func(tx *gmap.Tx) error {
			if k%3 == 0 && tx.IsFree(2, 0) {
				tx.Link(2, 0, 1)
			}
			return nil
		})
		betti, twos := make([]int, 3), 0
		for _, kind := range invariant.Summarize(m).Surfaces {
			closed := 0
			if kind.Boundaries == 0 && kind.Orientable {
				closed = 1
			} else if kind.Boundaries == 0 {
				twos += kind.Count
			}
			betti[0], betti[1], betti[2] = betti[0]+kind.Count, betti[1]+kind.Count*(1+closed-kind.Euler), betti[2]+kind.Count*closed
		}
		_, g := homologyOf(t, m)
		if !slices.Equal(g.Betti, betti) || fmt.Sprint(g.Torsion) != fmt.Sprint([][]int{{}, slices.Repeat([]int{2}, twos), {}}) {
			t.Fatalf("map %d: %v and %v, want %v and %d times 2", k, g.Betti, g.Torsion, betti, twos)
		}
		loops := invariant.Generators(m)
		if len(loops) != betti[1]+twos {
			t.Fatalf("map %d: %d loops, want %d", k, len(loops), betti[1]+twos)
		}
		for _, loop := range loops {
			for step, d := range loop {
				if !m.SameOrbit(m.Alpha(0, d), loop[(step+1)%len(loop)], gmap.Vertex) {
					t.Fatalf("map %d: the loop %v is broken after step %d", k, loop, step)
				}
			}
		}
	}
}

func TestHomologyRefusesAnInvalidMap(t *testing.T) {
	if _, err := invariant.Homology(t.Context(), maptest.Table("2 3 1")); err == nil {
		t.Error("an invalid map has homology")
	}
}
