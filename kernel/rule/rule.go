// Package rule implements graph transformation rules on G-maps, in the manner of
// Jerboa (Belhaouari, Arnould, Le Gall and Bellet, "Jerboa: a graph
// transformation library for topology-based geometric modeling", 2014).
//
// A rule is two small graphs. Each node stands for one copy of the orbit that
// the hook matches, and position k of its label says which involution the k-th
// one of that orbit becomes in the copy. This rule triangulates any face:
//
//	left  *n0<0,1,3>
//	right n0<0,_,3> -1- n1<_,2,3> -0- n2<1,2,3>
//	point n2 = center(n0<0,1>)
//
// [Parse] accepts only rules that leave every valid map valid.
package rule

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
)

// A Rule is a compiled rule. It must not be changed, and may be used by any
// number of goroutines.
type Rule struct {
	Name string
	// Help is the comment that its text begins with.
	Help string
	// Dimension is that of the highest involution in its graphs.
	Dimension   int
	Left, Right Side
	Params      []Param
	// Warnings point at what is allowed but probably not meant, such as a formula
	// that gives one vertex several points.
	Warnings []Fault

	embeddings []*embedding
	formulas   formulas
	plan       *plan // nil if the rule has faults
}

// A Side is the graph that a rule matches, or the graph that replaces it.
type Side []Node

// None is a blank in a label, and the absence of a node.
const None = -1

// A Node stands for one copy of the matched orbit.
type Node struct {
	Name string
	// Hook is true of the left nodes whose darts the caller chooses.
	Hook bool
	// Label has an involution or None at each position: the implicit links.
	Label []int
	// Links has, for each involution, the node that an explicit link leads to,
	// or None. A node that is free for it has a link to itself.
	Links [gmap.MaxDimension + 1]int
	// Twin is the node of the same name on the other side, or None.
	Twin int

	at position
}

// involutions returns the involutions that the node has a link for, of either sort.
func (n *Node) involutions() (o gmap.OrbitType) {
	for i, to := range n.Links {
		if to != None {
			o = o.With(i)
		}
	}
	return o | n.Orbit()
}

// Orbit returns the involutions of the label.
func (n *Node) Orbit() (o gmap.OrbitType) {
	for _, i := range n.Label {
		if i != None {
			o = o.With(i)
		}
	}
	return o
}

// LabelText writes the label as "⟨0,_,3⟩".
func (n *Node) LabelText() string {
	entries := make([]string, len(n.Label))
	for p, i := range n.Label {
		entries[p] = "_"
		if i != None {
			entries[p] = strconv.Itoa(i)
		}
	}
	return "⟨" + strings.Join(entries, ",") + "⟩"
}

// Hooks returns the hooks, in the order in which a match takes their darts.
func (s Side) Hooks() (nodes []int) {
	for n := range s {
		if s[n].Hook {
			nodes = append(nodes, n)
		}
	}
	return nodes
}

func (s Side) find(name string) int {
	return slices.IndexFunc(s, func(n Node) bool { return n.Name == name })
}

// Positions is a set of positions in the labels: bit k stands for position k.
type Positions uint16

// An Orbit is a set of nodes of one side that some involutions connect. In a
// match, its darts fall into connected pieces: one for each piece of the hook's
// orbit that the links at the positions Along connect.
type Orbit struct {
	Nodes []int
	// Along is the positions at which one of its nodes has one of the involutions.
	Along Positions
	// Complete is true if every node carries every involution. The pieces are
	// then whole orbits of the map.
	Complete bool
}

// Orbits returns the side's orbits of type o. Their nodes are in breadth-first order.
func (s Side) Orbits(o gmap.OrbitType) (orbits []Orbit) {
	seen := make([]bool, len(s))
	for n := range s {
		if !seen[n] {
			orbits = append(orbits, s.orbit(n, o, seen))
		}
	}
	return orbits
}

func (s Side) orbit(first int, o gmap.OrbitType, seen []bool) Orbit {
	orbit := Orbit{Nodes: []int{first}, Complete: true}
	seen[first] = true
	for k := 0; k < len(orbit.Nodes); k++ {
		node := &s[orbit.Nodes[k]]
		orbit.Complete = orbit.Complete && node.involutions()&o == o
		for p, i := range node.Label {
			if o.Has(i) {
				orbit.Along |= 1 << p
			}
		}
		for i, to := range node.Links {
			if o.Has(i) && to != None && !seen[to] {
				seen[to] = true
				orbit.Nodes = append(orbit.Nodes, to)
			}
		}
	}
	return orbit
}

// Relinks returns the involutions whose link at the left node n the rule
// rewrites: all of them, if it deletes the node.
func (r *Rule) Relinks(n int) (o gmap.OrbitType) {
	left := &r.Left[n]
	if left.Twin == None {
		return gmap.Component
	}
	right := &r.Right[left.Twin]
	for i, to := range left.Links {
		same := to == None && right.Links[i] == None || to != None && right.Links[i] != None && r.Left[to].Twin == right.Links[i]
		if !same || slices.Index(left.Label, i) != slices.Index(right.Label, i) {
			o = o.With(i)
		}
	}
	return o
}

// A Type is the sort of value that a parameter or a formula has.
type Type int

// The types.
const (
	Number Type = iota
	Vector
	Color
)

// A Param is a value that is given each time the rule is applied.
type Param struct {
	Name, Help string
	Type       Type
	// Default has a number in X, and a colour as red, green and blue from 0 to 1.
	Default r3.Vec
	// Min and Max bound a number.
	Min, Max float64
}

// A Fault is one thing that is wrong with a rule.
type Fault struct {
	// Line and Column count from 1, the column in characters.
	Line, Column int
	// Node is the name of the node at fault, if there is one.
	Node    string
	Message string
}

func (f Fault) Error() string { return fmt.Sprintf("%d:%d: %s", f.Line, f.Column, f.Message) }

// Faults is the error of a rule that is not accepted.
type Faults []Fault

func (f Faults) Error() string {
	lines := make([]string, len(f))
	for k, fault := range f {
		lines[k] = fault.Error()
	}
	return strings.Join(lines, "\n")
}

type position struct{ line, column int }

func (at position) fault(node, format string, args ...any) Fault {
	return Fault{at.line, at.column, node, fmt.Sprintf(format, args...)}
}
