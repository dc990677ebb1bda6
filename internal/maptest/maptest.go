// Package maptest is another import path for brin/kernel/testdata/maptest, which new tests use.
package maptest

import "brin/kernel/testdata/maptest"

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
