package rule

import (
	"fmt"
	"slices"

	"brin/kernel/gmap"
)

// A path names a dart without a map. From some dart of the matched orbit, it goes
// along the positions in copy, over to a left node, and then out of the match by
// the involutions in tail.
type path struct {
	chosen bool // it starts at the caller's dart, and not at the one being evaluated
	copy   word
	node   int
	tail   word
}

// A word is a series of moves. A word of involutions has none that αiαi = 1 and
// αiαj = αjαi, for i+2 ≤ j, would cancel.
type word []letter

// A letter is one involution or one position. In the dart that a sum binds, it is
// instead any series of the involutions in the set.
type letter struct {
	set gmap.OrbitType
	sum int // how deeply that sum is nested, or 0
}

// A commutation tells whether two moves may be made in either order.
type commutation func(i, j int) bool

func involutionsCommute(i, j int) bool { return max(i, j)-min(i, j) >= 2 }

// letsPass reports whether the moves in a set commute with all those of the word.
func (w word) letsPass(set gmap.OrbitType, commute commutation) bool {
	for _, l := range w {
		for i := range l.set.Indices() {
			for j := range set.Indices() {
				if !commute(i, j) {
					return false
				}
			}
		}
	}
	return true
}

// then appends move i. It cancels a move i that it can reach, and otherwise goes
// before the higher moves that it commutes with, so that equal words look alike.
func (w word) then(i int, commute commutation) word {
	move, place := letter{set: gmap.Alphas(i)}, len(w)
	for k, earlier := range slices.Backward(w) {
		if earlier == move {
			return slices.Concat(w[:k], w[k+1:])
		}
		if !w[k:k+1].letsPass(move.set, commute) {
			break
		}
		if earlier.set > move.set {
			place = k
		}
	}
	return slices.Concat(w[:place], word{move}, w[place:])
}

// without drops the moves in a set that could be made last.
func (w word) without(set gmap.OrbitType, commute commutation) (rest word) {
	for _, l := range slices.Backward(w) {
		if l.set&^set != 0 || !rest.letsPass(l.set, commute) {
			rest = slices.Insert(rest, 0, l)
		}
	}
	return rest
}

// commutingWith returns the involutions that commute with all those of the word.
func (w word) commutingWith() (o gmap.OrbitType) {
	for i := range gmap.MaxDimension + 1 {
		if w.letsPass(gmap.Alphas(i), involutionsCommute) {
			o = o.With(i)
		}
	}
	return o
}

func (d path) String() string {
	text := fmt.Append(nil, d.chosen, d.node)
	for _, w := range [...]word{d.copy, d.tail} {
		text = append(text, ';')
		for _, l := range w {
			text = fmt.Appendf(text, " %d/%d", uint16(l.set), l.sum)
		}
	}
	return string(text)
}

// follow stays within the left side for as long as that has the links.
func (a *algebra) follow(d path, involutions ...int) path {
	for _, i := range involutions {
		node := &a.rule.Left[d.node]
		switch {
		case !node.involutions().Has(i) || !d.tail.letsPass(gmap.Alphas(i), involutionsCommute):
			d.tail = d.tail.then(i, involutionsCommute)
		case node.Links[i] != None:
			d.node = node.Links[i]
		default:
			d.copy = d.copy.then(slices.Index(node.Label, i), a.rule.commute)
		}
	}
	return d
}

// representative returns a dart of d's orbit of type o. Darts that are in one
// orbit by the laws of G-maps and the links of the left side get the same one.
func (a *algebra) representative(d path, o gmap.OrbitType) path {
	d.tail = d.tail.without(o, involutionsCommute)
	left := a.rule.Left
	orbit := left.orbit(d.node, o&d.tail.commutingWith(), make([]bool, len(left)))
	d.node = slices.Min(orbit.Nodes)
	d.copy = d.copy.without(gmap.OrbitType(orbit.Along), a.rule.commute)
	return d
}
