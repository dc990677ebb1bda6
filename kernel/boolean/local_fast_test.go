package boolean

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/internal/sound"
	"brin/kernel/measure"
	"brin/kernel/mesh"
	"brin/kernel/primitive"
	"brin/kernel/transform"
)

// addRing adds a torus of radii 3 and 1, in triangles.
func addRing(tx *gmap.Tx, sides int) gmap.Dart {
	var ring mesh.Mesh
	at := func(j, k int) mesh.Index { return mesh.Index(j%(2*sides)*sides + k%sides) }
	for j := range 2 * sides {
		for k := range sides {
			u, v := math.Pi*float64(j)/float64(sides), 2*math.Pi*float64(k)/float64(sides)
			ring.AddPoint(r3.Vec{X: (3 + math.Cos(v)) * math.Cos(u), Y: (3 + math.Cos(v)) * math.Sin(u), Z: math.Sin(v)})
			ring.AddFace(at(j, k), at(j+1, k), at(j+1, k+1))
			ring.AddFace(at(j, k), at(j+1, k+1), at(j, k+1))
		}
	}
	first := ring.AddTo(tx).First
	tx.Settle()
	return first
}

// addBar adds a box around the origin, and moves it.
func addBar(tb testing.TB, tx *gmap.Tx, half r3.Vec, move transform.Affine) gmap.Dart {
	tb.Helper()
	bar, err := primitive.Box(tx, r3.Scale(-1, half), half)
	if err != nil {
		tb.Fatal(err)
	}
	tx.Settle()
	for _, vertex := range tx.Distinct(tx.AppendOrbit(nil, bar, gmap.Component), gmap.Vertex) {
		tx.SetPoint(vertex, move.Point(tx.Point(vertex)))
	}
	return bar
}

func mustEdit(tb testing.TB, m *gmap.Map, edit func(tx *gmap.Tx) error) *gmap.Change {
	tb.Helper()
	change, err := m.Edit(context.Background(), edit)
	if err != nil {
		tb.Fatal(err)
	}
	return change
}

func summaryOf(m *gmap.Map, result Result) string {
	area, volume := measure.Totals(m)
	text := fmt.Sprintf("%d darts, %d vertices, %d faces, area %.8f, volume %.8f, shells", m.Len(), m.Count(gmap.Vertex), m.Count(gmap.Face), area, volume)
	for _, d := range result.Shells {
		text += fmt.Sprintf(" %.8f", measure.ShellOf(m, d).Volume)
	}
	return text
}

// The bars drill, notch, sever, float inside and miss. Each meets what those before have left.
func TestALocalBooleanGivesTheCellsOfThePlainOne(t *testing.T) {
	random, local := rand.New(rand.NewPCG(3, 4)), 0
	vector := func() r3.Vec {
		return r3.Vec{X: random.NormFloat64(), Y: random.NormFloat64(), Z: random.NormFloat64()}
	}
	halves := []r3.Vec{{X: 0.05, Y: 0.07, Z: 3}, {X: 0.1, Y: 0.1, Z: 0.1}, {X: 0.3, Y: 0.4, Z: 0.8}, {X: 0.1, Y: 2, Z: 2}}
	const rounds, steps = 15, 5
	for range rounds {
		m := gmap.New(3)
		var solid gmap.Dart
		mustEdit(t, m, func(tx *gmap.Tx) error { solid = addRing(tx, 24); return nil })
		for range steps {
			sin, cos := math.Sincos(2 * math.Pi * random.Float64())
			centre := r3.Add(r3.Vec{X: 3 * cos, Y: 3 * sin}, r3.Scale(0.5, vector()))
			move := transform.Rotation(vector(), 360*random.Float64(), r3.Vec{}).Then(transform.Translation(centre))
			half, operation := halves[random.IntN(len(halves))], []Operation{Difference, Difference, Union}[random.IntN(3)]
			var result Result
			var bar gmap.Dart
			mustEdit(t, m, func(tx *gmap.Tx) error { bar = addBar(t, tx, half, move); return nil })
			plain := mustEdit(t, m, func(tx *gmap.Tx) (err error) {
				result, err = Combine(tx, operation, []gmap.Dart{solid, bar}, Options{})
				return err
			})
			want := summaryOf(m, result)
			m.Undo(plain)
			change, err := m.Edit(context.Background(), func(tx *gmap.Tx) (err error) {
				result, err = applyLocally(tx, operation, solid, bar, Options{})
				return err
			})
			if isNotLocal(err) {
				break
			} else if err != nil {
				t.Fatal(err)
			}
			local++
			maptest.Sound(t, m)
			if got := summaryOf(m, result); got != want {
				t.Fatalf("the local result has %s\nand the plain one %s", got, want)
			}
			if faults := sound.Broken(context.Background(), m, change, nil); len(faults) > 0 {
				t.Fatalf("the result has the faults %v", faults)
			}
			solid = result.Shells[0]
		}
	}
	if local < rounds*steps/3 {
		t.Errorf("only %d booleans were local", local)
	}
}

func TestTheBodyIsGivenUpOnceItIsUnsound(t *testing.T) {
	m := gmap.New(3)
	var solid gmap.Dart
	mustEdit(t, m, func(tx *gmap.Tx) error { solid = addRing(tx, 24); return nil })
	for name, spoil := range map[string]func(tx *gmap.Tx){
		"pierced": func(tx *gmap.Tx) { tx.SetPoint(solid, r3.Vec{X: 1, Y: 0.1, Z: 0.1}) },
		"opened":  func(tx *gmap.Tx) { tx.Delete(slices.Collect(tx.Orbit(solid, gmap.Face))...) },
		"turned":  func(tx *gmap.Tx) { tx.SetForward(solid, !tx.IsForward(solid)) },
	} {
		if sound.BodyOf(context.Background(), m) == nil {
			t.Fatal("the ring is no body")
		}
		change := mustEdit(t, m, func(tx *gmap.Tx) error { spoil(tx); return nil })
		if sound.KnownBody(m) != nil || sound.BodyOf(context.Background(), m) != nil {
			t.Errorf("the ring is still a body when it is %s", name)
		}
		m.Undo(change)
	}
}
