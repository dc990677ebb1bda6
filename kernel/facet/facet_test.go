package facet_test

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/facet"
	"brin/kernel/geom"
)

func points(coordinates ...float64) (polygon []r3.Vec) {
	for c := range slices.Chunk(coordinates, 3) {
		polygon = append(polygon, r3.Vec{X: c[0], Y: c[1], Z: c[2]})
	}
	return polygon
}

// sums adds up the triangles, which is another way to what Measure gives.
func sums(polygon []r3.Vec) (area, volume float64) {
	var s facet.Shape
	s.Span(polygon)
	for _, t := range s.Triangles {
		p := s.Triangle(t)
		area, volume = area+geom.Length(geom.VectorArea(p[:])), volume+r3.Dot(p[0], r3.Cross(p[1], p[2]))/6
	}
	return area, volume
}

func TestShapeIsTheSameHoweverThePolygonIsWritten(t *testing.T) {
	ring := func(bridgeAt int) []r3.Vec {
		outline, hole := points(0, 0, 1, 6, 0, 1, 6, 6, 2, 0, 6, 1), points(2, 2, 1, 2, 4, 1, 4, 4, 1, 4, 2, 1)
		at := (4 - bridgeAt) % 4
		return slices.Concat(outline[:bridgeAt+1], hole[at:], hole[:at+1], outline[bridgeAt:])
	}
	for name, spellings := range map[string][][]r3.Vec{
		"saddle":           {points(0, 0, 1, 1, 0, 2, 1, 1, 1, 0, 1, 2)},
		"L, corner raised": {points(0, 0, 1, 2, 0, 1.5, 2, 1, 1, 1, 1, 1, 1, 2, 1, 0, 2, 1)},
		"U, arms twisted":  {points(0, 0, 1, 3, 0, 1, 3, 1, 1, 3, 5, 1.2, 2, 5, .8, 2, 1, 1, 1, 1, 1, 1, 5, .8, 0, 5, 1.2, 0, 1, 1)},
		"ring":             {ring(0), ring(1), ring(2), ring(3)},
	} {
		wantArea, _ := sums(spellings[0])
		_, wantVolume := facet.Measure(spellings[0], r3.Vec{})
		for _, polygon := range spellings {
			for k := range polygon {
				written, sign := slices.Concat(polygon[k:], polygon[:k]), 1.0
				if k%2 == 1 {
					slices.Reverse(written)
					sign = -1
				}
				for j, p := range written {
					written[j] = r3.Rotate(p, float64(k), r3.Vec{X: 1, Y: 2, Z: 3})
				}
				if area, volume := sums(written); math.Abs(area-wantArea) > 1e-9 || math.Abs(sign*volume-wantVolume) > 1e-9 {
					t.Errorf("%s from corner %d: area %g and volume %g, want %g and %g", name, k, area, sign*volume, wantArea, wantVolume)
				}
			}
		}
	}
}

func TestFlatFaceGetsNoNewPointAndNoSliver(t *testing.T) {
	for turn := range 20 {
		polygon := points(0, 0, 0, 1, 0, 0, 2, 0, 0, 3, 0, 0, 3, 1, 0, 0, 1, 0)
		for k, p := range polygon {
			polygon[k] = r3.Rotate(p, float64(turn), r3.Vec{X: 1, Y: 2, Z: 3})
		}
		var s facet.Shape
		if s.Span(polygon); s.Warped || len(s.Triangles) != 4 {
			t.Fatalf("turn %d: %d triangles, warped %v", turn, len(s.Triangles), s.Warped)
		}
		for _, triangle := range s.Triangles {
			if p := s.Triangle(triangle); geom.Length(geom.VectorArea(p[:])) < 0.4 {
				t.Errorf("turn %d: %v is a sliver", turn, triangle)
			}
		}
	}
}
