// Package unionfind keeps disjoint sets of the numbers 0, 1, 2, … while they merge
// (Tarjan and van Leeuwen, "Worst-case analysis of set union algorithms", 1984).
//
// Each set is a tree, and its root is always its lowest element. So no result
// depends on the order of the joins. Paths are halved as they are followed, which
// gives logarithmic amortized time.
//
// [Forest] is the plain structure. [Coloured] also keeps a two-colouring of each set.
package unionfind

import "slices"

// An Element is any type of index.
type Element interface{ ~int | ~int32 }

// A Forest holds the parent of each element, which is never higher than the
// element. The zero value has no elements.
type Forest[T Element] []T

// New returns count elements, each in a set of its own.
func New[T Element](count int) Forest[T] {
	var f Forest[T]
	f.Reset(count)
	return f
}

// Reset is [New] in the memory that f already has.
func (f *Forest[T]) Reset(count int) {
	parents := slices.Grow((*f)[:0], count)[:count]
	for x := range parents {
		parents[x] = T(x)
	}
	*f = parents
}

// Add returns a new element, in a set of its own.
func (f *Forest[T]) Add() T {
	x := T(len(*f))
	*f = append(*f, x)
	return x
}

// Root returns the lowest element in the set of x. It shortens the path to it,
// so two goroutines must not call it at once.
func (f Forest[T]) Root(x T) T {
	for f[x] != x {
		f[x] = f[f[x]]
		x = f[x]
	}
	return x
}

// Join merges the sets of x and y, and reports whether they were apart.
func (f Forest[T]) Join(x, y T) bool {
	x, y = f.Root(x), f.Root(y)
	f[max(x, y)] = min(x, y)
	return x != y
}

// Number numbers the sets from 0 in the order of their roots. It returns the
// number of each element's set, and how many sets there are.
func Number[N, T Element](f Forest[T]) (numbers []N, count int) {
	numbers = make([]N, len(f))
	for x, parent := range f {
		if int(parent) == x {
			numbers[x] = N(count)
			count++
		} else {
			numbers[x] = numbers[parent] // the parent is lower, so it has its number
		}
	}
	return numbers, count
}
