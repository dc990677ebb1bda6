package maptest

import (
	"flag"
	"testing"
)

// shortShare is how many times fewer rounds -short runs. The race detector uses it, and
// is about so many times slower.
const shortShare = 8

// Rounds declares a flag for the number of random cases of a property test, and returns
// a function that gives the number to run.
func Rounds(name string, usual int, usage string) func() int {
	rounds := flag.Int(name, usual, usage)
	return func() int {
		if testing.Short() {
			return (*rounds + shortShare - 1) / shortShare
		}
		return *rounds
	}
}
