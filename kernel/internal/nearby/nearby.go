// Package nearby keeps a local edit local when it would like to know something
// about a whole shell.
package nearby

import (
	"brin/kernel/gmap"
	"brin/kernel/internal/dartmap"
)

// An edit may walk allowance darts, and share more for each dart that it names.
const (
	allowance = 10_000
	share     = 100
)

// Shells returns the first of the given darts in each shell, leaving out the
// shells that are out of all proportion to the number of darts given.
func Shells(m *gmap.Map, darts []gmap.Dart) []gmap.Dart {
	budget := allowance + share*len(darts)
	return ShellsUnless(m, darts, func(walked int, _ gmap.Dart) bool { return walked > budget })
}

// ShellsUnless is [Shells] for a caller who decides when a shell is too large. It is asked
// at each dart, with the number of those that have been found in the shell so far.
func ShellsUnless(m *gmap.Map, darts []gmap.Dart, isTooLarge func(walked int, at gmap.Dart) bool) (small []gmap.Dart) {
	// A walk that meets an earlier one is in a shell which that one gave up on.
	var walkOf dartmap.Table
	walkOf.Reset(m.End(), len(darts))
	var shell []gmap.Dart
	for walk, first := range darts {
		if _, seen := walkOf.Add(first, int32(walk)); seen {
			continue
		}
		shell = append(shell[:0], first)
		large := false
		for k := 0; k < len(shell) && !large; k++ {
			for i := range 3 {
				next := m.Alpha(i, shell[k])
				if owner, seen := walkOf.Add(next, int32(walk)); !seen {
					shell = append(shell, next)
				} else if int(owner) != walk {
					large = true
				}
			}
			large = large || isTooLarge(len(shell), shell[k])
		}
		if !large {
			small = append(small, first)
		}
	}
	return small
}
