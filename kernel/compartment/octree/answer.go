package octree

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
)

// Unknown is the compartment of a side that no mesh vertex sees.
const Unknown = -1

// An Answer is what the seeds have found. Compartments are numbered in the order of
// their seeds, from 0 for the outside.
type Answer struct {
	// Volumes has one for each compartment, and 0 for the outside.
	Volumes []float64
	// Epsilon bounds the error of each volume, as a share of that volume. It is what
	// was asked for, unless a limit stood in the way.
	Epsilon float64
	// Doubts has the centres of the nodes at which a limit has left the count, the
	// neighbours or the dangling faces in doubt.
	Doubts []r3.Vec

	wanted float64 // the epsilon
	ofSide []int32
}

// Beside returns the compartments before and behind a triangle, or [Unknown].
func (t *Tree) Beside(triangle int) (front, back int) {
	return int(t.ofSide[t.walls.sides[2*triangle]]), int(t.ofSide[t.walls.sides[2*triangle+1]])
}

// Warnings tells in sentences what a limit has left in doubt.
func (t *Tree) Warnings() (warnings []string) {
	limit := fmt.Sprintf("the depth limit of %d levels", t.depth)
	if len(t.nodes)+8 > t.maxNodes {
		limit = fmt.Sprintf("the limit of %d nodes", t.maxNodes)
	}
	if len(t.Doubts) > 0 {
		p := t.Doubts[0]
		warnings = append(warnings, fmt.Sprintf("%s leaves the compartments in doubt near (%.6g, %.6g, %.6g), in %d of the cubes", limit, p.X, p.Y, p.Z, len(t.Doubts)))
	}
	if t.Epsilon > t.wanted {
		warnings = append(warnings, fmt.Sprintf("%s leaves a volume in doubt by %.2g of itself, not the %g asked for", limit, t.Epsilon, t.wanted))
	}
	return warnings
}

// answer reads the marks, and returns the terminal nodes that are too coarse: those
// whose volatile compartments hide a wall, a way, or too much of a volume.
func (t *Tree) answer(epsilon float64) (coarse []int32) {
	strays := t.readMarks()
	// errors has what each compartment loses where it is volatile.
	errors := make([]float64, len(t.seeds.sizes))
	var losses []loss
	t.Doubts = nil
	for k, n := range t.terminals() {
		doubtful, first := t.breaksTie(n), len(losses)
		for _, s := range t.contents[n.content].shares {
			owner := t.ofSide[s.side]
			switch {
			case s.corner != volatile:
			case owner == Unknown:
				doubtful = true
			case owner != 0:
				losses = addLoss(losses, first, loss{k, owner, s.volume})
			}
		}
		for _, l := range losses[first:] {
			errors[l.compartment] += math.Abs(l.volume)
		}
		if doubtful && n.kind != Unresolved {
			coarse = append(coarse, k)
		}
		if doubtful || n.murky {
			box := t.cube(n)
			t.Doubts = append(t.Doubts, geom.Lerp(box.low.r3(), box.high.r3(), 0.5))
		}
	}
	coarse = t.findRifts(strays, coarse)
	t.Epsilon, t.wanted = epsilon, epsilon
	for c, lost := range errors {
		if t.Volumes[c] = max(0, t.Volumes[c]); lost > 0 {
			t.Epsilon = max(t.Epsilon, lost/max(lost, t.Volumes[c]))
		}
	}
	for _, l := range losses {
		if l.volume != 0 && errors[l.compartment] > epsilon*t.Volumes[l.compartment] {
			coarse = append(coarse, l.node)
		}
	}
	slices.Sort(coarse)
	return slices.Compact(coarse)
}

func (t *Tree) breaksTie(n *node) bool {
	return slices.ContainsFunc(t.contents[n.content].ties, func(tie [2]side) bool { return t.ofSide[tie[0]] != t.ofSide[tie[1]] })
}

// A loss is the volume of a compartment that is volatile in one node.
type loss struct {
	node, compartment int32
	volume            float64
}

// addLoss merges l with any loss of its compartment from first on.
func addLoss(losses []loss, first int, l loss) []loss {
	for k := first; k < len(losses); k++ {
		if losses[k].compartment == l.compartment {
			losses[k].volume += l.volume
			return losses
		}
	}
	return append(losses, l)
}

// readMarks adds up the volumes, and gives each side the compartment that sees it. If
// two do, the seed has missed a way between them, and the smaller is a stray.
func (t *Tree) readMarks() (strays []bool) {
	t.Volumes, t.ofSide = make([]float64, len(t.seeds.sizes)), slices.Repeat([]int32{Unknown}, t.walls.sideCount)
	strays = make([]bool, len(t.seeds.sizes))
	for _, n := range t.terminals() {
		box := t.cube(n)
		t.Volumes[t.seeds.marks[n.corners[7]]] += box.volume()
		for _, s := range t.contents[n.content].shares {
			if s.corner == volatile {
				continue
			}
			mark := t.seeds.marks[n.corners[s.corner]]
			t.Volumes[mark] += s.volume
			switch owner := &t.ofSide[s.side]; {
			case *owner == Unknown || *owner == mark:
				*owner = mark
			case t.seeds.sizes[*owner] < t.seeds.sizes[mark]:
				strays[*owner], *owner = true, mark
			default:
				strays[mark] = true
			}
		}
	}
	t.Volumes[0] = 0
	return strays
}
