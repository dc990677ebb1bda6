// Package maptest lends brin/kernel/internal/maptest to brin's tests outside the
// kernel, which Go does not let import it. It lies under testdata because it is
// no part of the kernel's API, and may change in any release.
package maptest

import "brin/kernel/internal/maptest"

// The types.
type (
	T    = maptest.T
	Seam = maptest.Seam
)

// The seams of a quilt.
const (
	Unsewn   = maptest.Unsewn
	Straight = maptest.Straight
	Twisted  = maptest.Twisted
)

// The fixtures.
var (
	Table         = maptest.Table
	Moebius       = maptest.Moebius
	Quilt         = maptest.Quilt
	RandomSurface = maptest.RandomSurface
	Shuffled      = maptest.Shuffled
	Scrambled     = maptest.Scrambled
)

// The assertions.
var (
	Sound   = maptest.Sound
	Outward = maptest.Outward
	Clean   = maptest.Clean
	Cells   = maptest.Cells
	Volume  = maptest.Volume
	Area    = maptest.Area
	Near    = maptest.Near
	Edit    = maptest.Edit
	Refused = maptest.Refused
)

// Rounds sizes a property test.
var Rounds = maptest.Rounds
