package unionfind

import (
	"math/rand/v2"
	"slices"
	"testing"
)

const elements = 60

func TestAForestAgreesWithRelabelling(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	f := New[int32](7)
	f.Join(2, 5)
	f.Reset(elements - 1)
	f.Add()
	lowest := make([]int32, elements)
	for x := range lowest {
		lowest[x] = int32(x)
	}
	for range 2 * elements {
		x, y := random.Int32N(elements), random.Int32N(elements)
		low, high := min(lowest[x], lowest[y]), max(lowest[x], lowest[y])
		if got := f.Join(x, y); got != (low != high) {
			t.Fatalf("Join(%d, %d) = %v", x, y, got)
		}
		for z := range lowest {
			if lowest[z] == high {
				lowest[z] = low
			}
		}
		roots := slices.Compact(slices.Sorted(slices.Values(lowest)))
		numbers, count := Number[int](f)
		for z, want := range lowest {
			if count != len(roots) || roots[numbers[z]] != want {
				t.Fatalf("%d is in set %d of %d, want that of %d among %v", z, numbers[z], count, want, roots)
			}
		}
		if got := f.Root(x); got != low {
			t.Fatalf("Root(%d) = %d, want %d", x, got, low)
		}
	}
}

func TestAColouringIsRecoveredFromItsPairs(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	var c Coloured
	var black []Literal // of each element
	for range elements {
		black = append(black, c.Add()^Literal(random.IntN(2)))
	}
	for _, x := range random.Perm(elements - 1) {
		if !c.Oppose(black[x], black[x+1].Opposite()) {
			t.Fatalf("%d and %d are said to be joined already", x, x+1)
		}
	}
	for x, l := range black {
		if got := c.Root(l); got != black[0] {
			t.Fatalf("the root of %d is literal %d, want %d", x, got, black[0])
		}
		if c.Oppose(l, black[7]) || !c.Oppose(l, black[7].Opposite()) {
			t.Fatalf("%d and 7 are not known to have one colour", x)
		}
	}
}
