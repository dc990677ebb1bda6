package event

import (
	"cmp"
	"slices"

	"brin/kernel/gmap"
	"brin/kernel/rule"
)

// A Prediction is an event that a rule causes or may cause, wherever it is applied.
type Prediction struct {
	Kind Kind
	// Left and Right are the orbits of the rule's sides that it involves, as nodes.
	Left, Right [][]int
	// Along is the positions of the labels along which a split or a merge is
	// implicit. It is empty for one that is explicit, between nodes.
	Along     rule.Positions
	Certainty Certainty
}

// A Certainty says what it takes to know whether a prediction comes true.
type Certainty uint8

// The certainties.
const (
	Certain        Certainty = iota
	ConfirmInMatch           // it depends on the shape of the matched orbit alone
	ConfirmInMap             // the orbit goes on outside the match, and has to be walked
)

func (c Certainty) String() string {
	return [...]string{"certain", "confirm in the match", "confirm in the map"}[c]
}

// An Analysis is static detection: what a rule does to the orbits of one type,
// derived from its two graphs alone.
type Analysis struct {
	// Predictions has every event that can happen to a matched orbit, by kind.
	Predictions []Prediction

	rule        *rule.Rule
	o           gmap.OrbitType
	left, right []class
	pairs       []classPair
	// openRegroups is true if an orbit that goes on outside the match may split or
	// merge, and openChanges if one may change in any way.
	openRegroups, openChanges bool
}

// A class is an orbit of one side of the rule: a set of nodes. In a match its
// darts fall into pieces, each of which is an orbit of the map or, if the class is
// open, a part of one.
type class struct {
	rule.Orbit
	open     bool   // it goes on outside the match
	kept     int    // one of its kept nodes, or rule.None
	partners []int  // the classes of the other side that share a kept node with it
	change   change // on the left
}

// A classPair is a left and a right class that share a kept node.
type classPair struct{ left, right, leftNode int }

// A change says whether a rule alters the darts or the links of a left class.
type change uint8

const (
	unchanged change = iota
	// Only links within nodes are rewritten, and may come out the same.
	perhapsChanged
	changed
)

// Analyze predicts the events of a rule without faults on the orbits of type o.
func Analyze(r *rule.Rule, o gmap.OrbitType) *Analysis {
	a := &Analysis{rule: r, o: o}
	var leftOf, rightOf []int
	a.left, leftOf = a.classes(r.Left)
	a.right, rightOf = a.classes(r.Right)
	for n, node := range r.Left {
		left := &a.left[leftOf[n]]
		left.change = max(left.change, a.changeAt(n))
		if node.Twin != rule.None && !slices.Contains(left.partners, rightOf[node.Twin]) {
			right := &a.right[rightOf[node.Twin]]
			left.partners = append(left.partners, rightOf[node.Twin])
			right.partners = append(right.partners, leftOf[n])
			a.pairs = append(a.pairs, classPair{leftOf[n], rightOf[node.Twin], n})
		}
	}
	slices.SortStableFunc(a.pairs, func(p, q classPair) int { return cmp.Compare(p.left, q.left) })
	for _, b := range a.pairs {
		if left, right := &a.left[b.left], &a.right[b.right]; left.open || right.open {
			a.openRegroups = a.openRegroups || a.regroups(b)
			a.openChanges = a.openChanges || left.change != unchanged
		}
	}
	a.predictParts(a.left, a.right, Deleted, Split)
	a.predictParts(a.right, a.left, Created, Merged)
	for _, b := range a.pairs {
		a.predictSurvival(b)
	}
	slices.SortStableFunc(a.Predictions, func(p, q Prediction) int { return cmp.Compare(p.Kind, q.Kind) })
	return a
}

func (a *Analysis) classes(side rule.Side) (classes []class, classOf []int) {
	classOf = make([]int, len(side))
	known := a.o.UpTo(a.rule.Dimension)
	for k, orbit := range side.Orbits(known) {
		c := class{Orbit: orbit, kept: rule.None}
		slices.Sort(c.Nodes)
		for _, n := range c.Nodes {
			classOf[n] = k
			if side[n].Twin != rule.None {
				c.kept = n
			}
		}
		// Above the rule's dimension, created and deleted darts are free.
		c.open = !c.Complete || known != a.o && c.kept != rule.None
		classes = append(classes, c)
	}
	return classes, classOf
}

func (a *Analysis) changeAt(n int) (c change) {
	left := &a.rule.Left[n]
	if left.Twin == rule.None {
		return changed
	}
	for i := range (a.rule.Relinks(n) & a.o).Indices() {
		was, is := left.Links[i], a.rule.Right[left.Twin].Links[i]
		if was != rule.None && was != n || is != rule.None && is != left.Twin {
			return changed
		}
		c = perhapsChanged
	}
	return c
}

// regroups reports whether the pieces of a pair's two classes may fail to
// correspond one to one.
func (a *Analysis) regroups(b classPair) bool {
	left, right := &a.left[b.left], &a.right[b.right]
	return len(left.partners) > 1 || len(right.partners) > 1 || left.Along != right.Along
}

// predictParts finds deletions and splits. With the sides exchanged it finds
// creations and merges, which are their mirror images.
func (a *Analysis) predictParts(wholes, parts []class, vanishes, divides Kind) {
	predict := func(p Prediction) {
		if vanishes == Created {
			p.Left, p.Right = p.Right, p.Left
		}
		a.Predictions = append(a.Predictions, p)
	}
	for _, whole := range wholes {
		one := [][]int{whole.Nodes}
		if len(whole.partners) == 0 {
			predict(Prediction{Kind: vanishes, Left: one})
		}
		if len(whole.partners) > 1 {
			p := Prediction{Kind: divides, Left: one, Certainty: ConfirmInMap}
			for _, k := range whole.partners {
				p.Right = append(p.Right, parts[k].Nodes)
			}
			if surelyDivides(&whole, parts) {
				p.Certainty = Certain
			}
			predict(p)
		}
		for _, k := range whole.partners {
			if cut := whole.Along &^ parts[k].Along; cut != 0 {
				predict(Prediction{Kind: divides, Left: one, Right: [][]int{parts[k].Nodes}, Along: cut, Certainty: confirmation(parts[k].open)})
			}
		}
	}
}

// surelyDivides holds if there are several parts and one is closed: no path
// outside the match can lead from that one to the others.
func surelyDivides(whole *class, parts []class) bool {
	return len(whole.partners) > 1 && slices.ContainsFunc(whole.partners, func(k int) bool { return !parts[k].open })
}

func confirmation(open bool) Certainty {
	if open {
		return ConfirmInMap
	}
	return ConfirmInMatch
}

// predictSurvival predicts whether the pair's orbit is modified, for the case that
// it neither splits nor merges. An open orbit may reach other pieces of the match
// through the rest of the map, so whatever can happen to those can happen to it.
func (a *Analysis) predictSurvival(b classPair) {
	left, right := &a.left[b.left], &a.right[b.right]
	if surelyDivides(left, a.right) || surelyDivides(right, a.left) {
		return
	}
	open := left.open || right.open
	predict := func(kind Kind, certain bool) {
		p := Prediction{Kind: kind, Left: [][]int{left.Nodes}, Right: [][]int{right.Nodes}}
		if !certain {
			p.Certainty = confirmation(open)
		}
		a.Predictions = append(a.Predictions, p)
	}
	if left.change != unchanged {
		predict(Modified, left.change == changed && !a.regroups(b) && !(open && a.openRegroups))
	}
	if left.change != changed {
		predict(Unmodified, left.change == unchanged && !(open && a.openChanges))
	}
}
