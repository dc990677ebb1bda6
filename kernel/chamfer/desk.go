package chamfer

import "gonum.org/v1/gonum/spatial/r3"

// A desk is the memory of one core that reads and draws fans. A fan has dozens of short
// lists, and allocating each by itself takes longer than the drawing.
type desk struct {
	// What stays with the fans is cut from these.
	fans    stock[fan]
	fanSets stock[*fan]
	corners stock[corner]
	spokes  stock[spoke]
	offsets stock[r3.Vec]
	ends    stock[stripEnd]
	nodes   stock[node]
	rails   stock[int]
	patches stock[[]node]

	// These serve one fan after another.
	sectors       []sector
	sectorList    []*sector
	sectorSpokes  []*spoke
	sectorCorners []*corner
	sectorAngles  []float64
	tracks        [][]node
	hole          []node
}

// A stock hands out slices from blocks of growing size.
type stock[T any] struct {
	rest  []T
	block int
}

const largestBlock = 4096

// take returns an empty slice. Appending beyond its capacity moves it, as with any other.
func (s *stock[T]) take(capacity int) []T {
	if len(s.rest) < capacity {
		s.block = min(2*s.block+capacity, largestBlock)
		s.rest = make([]T, max(s.block, capacity))
	}
	taken := s.rest[:0:capacity]
	s.rest = s.rest[capacity:]
	return taken
}
