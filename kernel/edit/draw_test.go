package edit_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/edit"
	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/measure"
	"brin/kernel/primitive"
	"brin/kernel/transform"
)

// drawOnSheet draws on a sheet of 8 × 4 that has a hole from (3, 1) to (5, 3), and returns
// the area inside the outline. The coordinates are x and y in turn.
func drawOnSheet(t *testing.T, place transform.Affine, coordinates ...float64) (area float64, err error) {
	t.Helper()
	points := func(coordinates ...float64) (points []r3.Vec) {
		for xy := range slices.Chunk(coordinates, 2) {
			points = append(points, place.Point(r3.Vec{X: xy[0], Y: xy[1]}))
		}
		return points
	}
	var drawn []gmap.Dart
	m, err := gmap.Build(3, func(tx *gmap.Tx) error {
		face, _ := primitive.Polygon(tx, points(0, 0, 8, 0, 8, 4, 0, 4))
		if err := edit.CutHoles(tx, face, [][]r3.Vec{points(3, 1, 5, 1, 5, 3, 3, 3)}); err != nil {
			t.Fatal(err)
		}
		drawn, err = edit.Draw(tx, face, [][]r3.Vec{points(coordinates...)})
		return err
	})
	if err != nil {
		return 0, err
	}
	maptest.Sound(t, m)
	// A face that is folded over, or a hole in the wrong face, would add to the total.
	total, _ := measure.Totals(m)
	maptest.Near(t, "the whole area", total, 28)
	for _, d := range drawn {
		area += measure.Area(m, d)
	}
	return area, nil
}

var placings = []transform.Affine{transform.Translation(r3.Vec{}), transform.Rotation(r3.Vec{X: 1, Y: 2, Z: 3}, 137, r3.Vec{X: 20})}

func TestWhatIsDrawnHasTheAreaThatLiesOnTheFace(t *testing.T) {
	for name, c := range map[string]struct {
		points []float64
		area   float64
	}{
		"on all four edges":   {[]float64{4, 0, 8, 2, 4, 4, 0, 2}, 16 - 4},
		"through two corners": {[]float64{-8, -4, 16, 8, 16, -4}, 16 - 2},
		"in and out twice":    {[]float64{0.5, 1, 0.5, -1, 7, -1, 7, 1, 6, 1, 6, -0.5, 1, -0.5, 1, 1}, 1.5},
		"clockwise":           {[]float64{1, 1, 1, 2, 2, 1}, 0.5},
	} {
		for k, place := range placings {
			t.Run(fmt.Sprint(name, k), func(t *testing.T) {
				area, err := drawOnSheet(t, place, c.points...)
				if err != nil {
					t.Fatal(err)
				}
				maptest.Near(t, "the area", area, c.area)
			})
		}
	}
}

// Rectangles on the grid run along edges and through corners in every way there is.
func TestRectanglesOnTheGridEncloseTheSquaresThatTheyCover(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 400 {
		left, bottom := float64(random.IntN(9)-1), float64(random.IntN(5)-1)
		right, top := left+float64(1+random.IntN(7)), bottom+float64(1+random.IntN(4))
		covered := func(x0, y0, x1, y1 float64) float64 {
			return max(0, min(x1, right)-max(x0, left)) * max(0, min(y1, top)-max(y0, bottom))
		}
		want := covered(0, 0, 8, 4) - covered(3, 1, 5, 3)
		pinches := (right == 3 || left == 5) && (top == 1 || bottom == 3) && left > 0 && right < 8 && bottom > 0 && top < 4
		for _, place := range placings {
			area, err := drawOnSheet(t, place, left, bottom, right, bottom, right, top, left, top)
			switch {
			case err == nil:
				maptest.Near(t, fmt.Sprint("the area of ", left, bottom, right, top), area, want)
			case want > 0 && want < 28 && !(pinches && strings.Contains(err.Error(), "one point")):
				t.Errorf("(%g, %g) to (%g, %g): %v", left, bottom, right, top, err)
			}
		}
	}
}
