package invariant

import (
	"math/big"
	"slices"
)

// A chain is a sum of cells with integer coefficients, in the order of the
// cells and without zeros. Chains share their numbers, so none is ever changed.
type chain []term

type term struct {
	cell        int32
	coefficient *big.Int
}

var one = big.NewInt(1)

func (c chain) last() term { return c[len(c)-1] }

// plus returns c + factor·other.
func (c chain) plus(factor *big.Int, other chain) chain {
	if len(other) == 0 || factor.Sign() == 0 {
		return c
	}
	if len(c) == 0 && factor.Cmp(one) == 0 {
		return other
	}
	sum := make(chain, 0, len(c)+len(other))
	for _, t := range other {
		for len(c) > 0 && c[0].cell < t.cell {
			sum = append(sum, c[0])
			c = c[1:]
		}
		coefficient := new(big.Int).Mul(factor, t.coefficient)
		if len(c) > 0 && c[0].cell == t.cell {
			coefficient.Add(coefficient, c[0].coefficient)
			c = c[1:]
		}
		if coefficient.Sign() != 0 {
			sum = append(sum, term{t.cell, coefficient})
		}
	}
	return append(sum, c...)
}

// smithFactors returns the diagonal of the Smith normal form of a matrix given
// by its columns, without the zeros. It clears rows and columns in turn, after
// Kannan and Bachem, "Polynomial algorithms for computing the Smith and Hermite
// normal forms of an integer matrix", 1979.
func smithFactors(columns []chain) []*big.Int {
	columns = echelon(columns)
	for slices.ContainsFunc(columns, func(c chain) bool { return len(c) > 1 }) {
		columns = echelon(transpose(columns))
	}
	factors := make([]*big.Int, len(columns))
	for k, c := range columns {
		factors[k] = new(big.Int).Abs(c[0].coefficient)
	}
	slices.SortFunc(factors, (*big.Int).Cmp)
	for end := range factors {
		for k := end; k > 0; k-- {
			a, b := factors[k-1], factors[k]
			divisor := new(big.Int).GCD(nil, nil, a, b)
			if divisor.Cmp(a) == 0 {
				break
			}
			multiple := b.Mul(b, a.Quo(a, divisor)) // the least common one
			factors[k-1], factors[k] = divisor, multiple
		}
	}
	return factors
}

// echelon combines columns until no two end in the same row, and sorts them by
// that row. It begins with the last, so that a finished pivot stays as it is.
func echelon(columns []chain) []chain {
	endingIn := make(map[int32]int)
	var pivots []chain
	for _, c := range slices.Backward(columns) {
		for len(c) > 0 {
			row := c.last().cell
			k, taken := endingIn[row]
			if !taken {
				endingIn[row] = len(pivots)
				pivots = append(pivots, c)
				break
			}
			quotient := new(big.Int).Quo(c.last().coefficient, pivots[k].last().coefficient)
			c = c.plus(quotient.Neg(quotient), pivots[k])
			// As in Euclid's algorithm, a remainder becomes the next divisor.
			if len(c) > 0 && c.last().cell == row {
				c, pivots[k] = pivots[k], c
			}
		}
	}
	slices.SortFunc(pivots, func(a, b chain) int { return int(a.last().cell - b.last().cell) })
	return pivots
}

// transpose takes columns as echelon leaves them.
func transpose(columns []chain) []chain {
	rows := make([]chain, columns[len(columns)-1].last().cell+1)
	for k, c := range columns {
		for _, t := range c {
			rows[t.cell] = append(rows[t.cell], term{int32(k), t.coefficient})
		}
	}
	return rows
}
