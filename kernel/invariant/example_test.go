package invariant_test

import (
	"context"
	"fmt"

	"brin/kernel/format"
	"brin/kernel/invariant"
)

// A square with both pairs of opposite sides sewn, one of them with a twist.
func Example() {
	m, _, err := format.Read("square.txt", []byte(`
		    1 2 3 4 5 6 7 8
		α0  2 1 4 3 6 5 8 7
		α1  8 3 2 5 4 7 6 1
		α2  5 6 8 7 1 2 4 3`), format.Options{})
	if err != nil {
		panic(err)
	}
	groups, _ := invariant.Homology(context.Background(), m)
	fmt.Println(invariant.Classify(m, 0).Name(), groups.Betti, groups.Torsion[1])
	// Output: Klein bottle [1 1 0] [2]
}
