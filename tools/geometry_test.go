package tools_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"brin/internal/document"
	"brin/internal/tool"
	"brin/internal/tooltest"
	"brin/kernel/gmap"
	"brin/kernel/measure"
	"brin/kernel/testdata/maptest"
)

// cuts only divide or merge what is there, when they have the flags given.
var cuts = []struct {
	tool  string
	flags []string
}{
	{"split_edge", nil}, {"connect_vertices", nil}, {"split_volume", nil}, {"triangulate", nil}, {"merge_coplanar", nil},
	{"inset", []string{"separately"}},
}

func TestAnySequenceOfCutsKeepsTheShape(t *testing.T) {
	for seed := range sequences() / 2 {
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			random, lines := rand.New(rand.NewPCG(uint64(seed), 2)), []string{cleanModels[seed%len(cleanModels)]}
			m := tooltest.Modelled(t, lines[0])
			_, volume := measure.Totals(m)
			defer func() {
				if t.Failed() {
					t.Log(strings.Join(lines, "\n"))
				}
			}()
			for range 6 {
				call := randomCut(random, m)
				line := call.Script(m)
				if _, err := document.New(m).Apply(context.Background(), call); err == nil {
					lines = append(lines, line)
					// A plane can close off a part of an open surface.
					if maptest.Clean(t, m); volume > 0 {
						maptest.Volume(t, m, volume)
					}
				}
			}
		})
	}
}

// randomCut takes cells that lie near each other, and the values suggested for them.
// A plane is laid through a vertex, in a direction that is likely to meet others.
func randomCut(random *rand.Rand, m *gmap.Map) *tool.Call {
	cut := cuts[random.IntN(len(cuts))]
	call, darts := tooltest.Find(cut.tool).NewCall(), slices.Collect(m.Darts())
	cells, d := call.Cells()[0], darts[random.IntN(len(darts))]
	for range 1 + random.IntN(30) {
		d = m.Follow(d, 0, 1, random.IntN(4), random.IntN(4))
		cells.V = append(cells.V, d)
	}
	call.Suggest(m)
	for _, param := range call.Params {
		switch value := param.Value.(type) {
		case *tool.Flag:
			value.V = value.V || slices.Contains(cut.flags, param.Name)
		case *tool.Vector:
			if value.V = m.Point(d); value.Role == tool.Direction {
				value.V = xyz(float64(random.IntN(3)-1), float64(random.IntN(3)-1), float64(random.IntN(3)))
			}
		}
	}
	return call
}
