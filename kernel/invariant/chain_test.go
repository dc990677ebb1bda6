package invariant

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"
)

// Adding multiples of rows and columns to each other keeps the Smith form.
func TestSmithFactorsOfAMixedDiagonal(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		matrix := [5][5]int64{0: {0: 4}, 1: {1: 6}, 2: {2: 1}, 3: {3: 10}}
		for range 12 {
			i, factor, byRows := random.IntN(5), random.Int64N(7)-3, random.IntN(2) == 0
			j := (i + 1 + random.IntN(4)) % 5
			for k := range 5 {
				if byRows {
					matrix[i][k] += factor * matrix[j][k]
				} else {
					matrix[k][i] += factor * matrix[k][j]
				}
			}
		}
		columns := make([]chain, 5)
		for i := range 25 {
			columns[i/5] = columns[i/5].plus(big.NewInt(matrix[i/5][i%5]), chain{{int32(i % 5), one}})
		}
		if got := fmt.Sprint(smithFactors(columns)); got != "[1 2 2 60]" {
			t.Fatalf("the factors of %v are %s", matrix, got)
		}
	}
}
