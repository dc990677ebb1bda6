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
	// Epsilon bounds the error of each volume, as a share of that volume.
	Epsilon float64
	// Doubts has the centres of the nodes at which a limit has left all this in doubt.
	Doubts []r3.Vec

	ofSide []int32
}

// Beside returns the compartments before and behind a triangle, or [Unknown].
func (t *Tree) Beside(triangle int) (front, back int) {
	return int(t.ofSide[t.walls.sides[2*triangle]]), int(t.ofSide[t.walls.sides[2*triangle+1]])
}

// Warning tells in a sentence what a limit has left in doubt, or is empty.
func (t *Tree) Warning() string { return t.warning(t.depth, len(t.nodes), t.maxNodes) }

func (a *Answer) warning(depth, nodes, maxNodes int) string {
	if len(a.Doubts) == 0 {
		return ""
	}
	limit, p := fmt.Sprintf("the depth limit of %d", depth), a.Doubts[0]
	if nodes+8 > maxNodes {
		limit = fmt.Sprintf("the node limit of %d", maxNodes)
	}
	return fmt.Sprintf("%s leaves the compartments in doubt in %d of the cubes, the first near (%.6g, %.6g, %.6g)", limit, len(a.Doubts), p.X, p.Y, p.Z)
}

// answer reads the marks, and returns the terminal nodes that are too coarse: those
// whose volatile compartments hide a wall, a way, or too much of a volume.
func (t *Tree) answer() (coarse []int32) {
	if strays := t.readMarks(); !t.isOverBudget() {
		coarse = t.findSeedBarriers(strays)
	}
	var losses []loss
	t.Doubts = nil
	for k, n := range t.terminals() {
		doubtful, first := false, len(losses)
		for _, s := range t.contents[n.content].shares {
			switch owner := t.ofSide[s.side]; {
			case s.corner != volatile:
			case owner == Unknown:
				doubtful = true
			case owner != 0:
				losses = addLoss(losses, first, loss{k, owner, s.volume})
			}
		}
		if doubtful || !t.isOverBudget() && t.breaksTie(n) {
			coarse = append(coarse, k)
		}
		if doubtful || n.hidesInside {
			box := t.cube(n)
			t.Doubts = append(t.Doubts, geom.Lerp(box.low.r3(), box.high.r3(), 0.5))
		}
	}
	coarse = t.restoreLosses(losses, coarse)
	slices.Sort(coarse)
	return slices.DeleteFunc(slices.Compact(coarse), func(n int32) bool { return !t.canDivide(n) })
}

// restoreLosses appends the nodes at which a compartment loses more than ε in all. The paper
// divides those, and so does this tree while it is small. But a thin wedge would take
// any number of nodes, so such losses also go to the compartment that their walls face.
func (t *Tree) restoreLosses(losses []loss, coarse []int32) []int32 {
	allowance := make([]float64, len(t.Volumes))
	for c, volume := range t.Volumes {
		allowance[c] = t.Epsilon * volume
	}
	for _, l := range losses {
		allowance[l.compartment] -= math.Abs(l.volume)
	}
	for _, l := range losses {
		if allowance[l.compartment] < 0 && l.volume != 0 {
			t.Volumes[l.compartment] += l.volume
			if !t.isOverBudget() {
				coarse = append(coarse, l.node)
			}
		}
	}
	for c, volume := range t.Volumes {
		t.Volumes[c] = max(0, volume)
	}
	return coarse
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
