package octree

import (
	"slices"

	"brin/kernel/internal/unionfind"
)

// surface holds the regions that the trace leaves on the surface of a cube.
type surface struct {
	// The crossings of rail r begin at firstCrossing[r], and cut it into stretches.
	firstCrossing [25]int32
	// regions joins the eight corners, which come first, and the stretches.
	regions unionfind.Forest[int32]
	sets    [8]uint8

	rim  []rimCrossing
	open []int
}

// stretch returns the element of the regions that lies on a rail just below the
// section's k-th crossing. After the rail's last crossing comes one more.
func stretch(r rail, k int32) int32 { return 8 + int32(r) + k }

// A rimCrossing is a crossing as one meets it on the way around a facet.
type rimCrossing struct{ node, before, after int32 }

// sortCorners finds the vertex sets: the paper's assumption A2.
func (s *section) sortCorners() {
	s.firstCrossing = [25]int32{}
	for _, c := range s.crossings {
		s.firstCrossing[c.rail+1]++
	}
	s.regions.Reset(8 + 24 + len(s.crossings))
	for r := range 24 {
		s.firstCrossing[r+1] += s.firstCrossing[r]
		if axis, corner := r/8, r%8; corner>>axis&1 == 0 {
			s.regions.Join(int32(corner), stretch(r, s.firstCrossing[r]))
			s.regions.Join(int32(corner|1<<axis), stretch(r, s.firstCrossing[r+1]))
		}
	}
	for f := range 6 {
		s.walkAround(f)
		s.joinAcross()
	}
	for corner := range s.sets {
		s.sets[corner] = uint8(s.regions.Root(int32(corner)))
	}
}

// walkAround lists the crossings on the rim of a facet, in their order.
func (s *section) walkAround(f facet) {
	x, y := across(f / 2)
	base := f % 2 << (f / 2)
	s.rim = s.rim[:0]
	for k, r := range [...]rail{8*x + base, 8*y + base + 1<<x, 8*x + base + 1<<y, 8*y + base} {
		start := len(s.rim)
		for c := s.firstCrossing[r]; c < s.firstCrossing[r+1]; c++ {
			// The facet is across the second of the other axes from x, and the first from y.
			met := rimCrossing{s.crossings[c].nodes[1-k%2], stretch(r, c), stretch(r, c+1)}
			if k >= 2 {
				met.before, met.after = met.after, met.before
			}
			s.rim = append(s.rim, met)
		}
		if k >= 2 {
			slices.Reverse(s.rim[start:])
		}
	}
}

// joinAcross joins the stretches of the rim that no part of the trace separates. It
// needs no geometry: one can follow a part from each of its crossings to the next.
func (s *section) joinAcross() {
	s.joinInterleaved()
	for k, from := range s.rim {
		for step := 1; step <= len(s.rim); step++ {
			if to := s.rim[(k+step)%len(s.rim)]; s.trace.Root(to.node) == s.trace.Root(from.node) {
				s.regions.Join(from.after, to.before)
				break
			}
		}
	}
}

// joinInterleaved joins the parts of the trace whose crossings alternate along the
// rim. They cross each other, which only rounding of the points can bring about.
func (s *section) joinInterleaved() {
	s.open = s.open[:0]
	for k, c := range s.rim {
		isOfPart := func(other rimCrossing) bool { return s.trace.Root(other.node) == s.trace.Root(c.node) }
		if first := slices.IndexFunc(s.open, func(j int) bool { return isOfPart(s.rim[j]) }); first >= 0 {
			for _, j := range s.open[first:] {
				s.trace.Join(s.rim[j].node, c.node)
			}
			s.open = s.open[:first]
		}
		if slices.ContainsFunc(s.rim[k+1:], isOfPart) {
			s.open = append(s.open, k)
		}
	}
}

// ties returns pairs of sides that bound one region of the cube's surface, and so one
// compartment. They check the seeds where the sets leave something out.
func (s *section) ties() (ties [][2]side) {
	first := slices.Repeat([]side{-1}, len(s.regions))
	for k, c := range s.crossings {
		for above := range int32(2) {
			seen, region := s.sideOf(c.triangle, c.rising == (above == 0)), s.regions.Root(stretch(c.rail, int32(k)+above))
			if first[region] < 0 {
				first[region] = seen
			} else if tie := [2]side{first[region], seen}; tie[0] != tie[1] && !slices.Contains(ties, tie) {
				ties = append(ties, tie)
			}
		}
	}
	return ties
}

// A share is one side of a sheet within one cube.
type share struct {
	side side
	// corner sees that side, or is volatile.
	corner int32
	// The volume of a local compartment is the sum over its shares, plus that of the
	// cube if it has the highest corner.
	volume float64
}

// volatile stands for the corner of a local compartment that has none.
const volatile = -1

func (s *section) shares(kind Kind) (shares []share) {
	s.stamp++
	of := func(triangle int32, back bool) *share {
		known := &s.shareOf[s.sideOf(triangle, back)]
		if known.stamp != s.stamp {
			*known, shares = mark{s.stamp, int32(len(shares))}, append(shares, share{side: s.sideOf(triangle, back), corner: volatile})
		}
		return &shares[known.index]
	}
	credit := func(triangle int32, behind float64) {
		of(triangle, true).volume += behind
		of(triangle, false).volume -= behind
	}
	shares = make([]share, 0, 2)
	for _, t := range s.triangles {
		credit(t, s.volumeBehind(s.corners(t)))
	}
	for k, c := range s.crossings {
		for above := range int32(2) {
			switch corner, seen := s.regions.Root(stretch(c.rail, int32(k)+above)), of(c.triangle, c.rising == (above == 0)); {
			case corner >= 8 || corner == seen.corner:
			case seen.corner == volatile:
				seen.corner = corner
			default:
				shares = append(shares, share{side: seen.side, corner: corner})
			}
		}
		if c.rail == highestRail {
			slab := (c.at - s.low[0]) * (s.high[1] - s.low[1]) * (s.high[2] - s.low[2])
			if !c.rising {
				slab = -slab
			}
			credit(c.triangle, slab)
		}
	}
	if kind == Homogeneous {
		for k := range shares {
			shares[k].corner, shares[k].volume = 0, 0
		}
	}
	return shares
}
