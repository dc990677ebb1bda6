// Package identity keeps the attribute that says which object a component belongs to, and
// what that object is called. It is apart from package object so that the packages below
// that one can copy and read objects.
package identity

import (
	"slices"
	"strconv"
	"strings"

	"brin/kernel/gmap"
)

// Attribute holds the object's number, and after a space its name if it has one. A
// component that is a whole object and has no name needs none.
var Attribute = gmap.Attribute{Name: "object", Orbit: gmap.Component}

// An ID is a value of the attribute. Components with the same one are one object.
type ID string

// None is the ID of a component that has none.
const None ID = ""

// Of returns the ID of d's component.
func Of(m *gmap.Map, d gmap.Dart) ID { return ID(m.Attribute(Attribute, d)) }

// Name returns what the object is called, or "".
func (id ID) Name() string {
	_, name, _ := strings.Cut(string(id), " ")
	return name
}

func (id ID) number() int {
	digits, _, _ := strings.Cut(string(id), " ")
	number, _ := strconv.Atoi(digits) // what is no number cannot clash with one
	return number
}

// Set gives an ID to the components of some darts.
func Set(tx *gmap.Tx, darts []gmap.Dart, id ID) {
	for _, d := range darts {
		if Of(tx.Map, d) != id {
			tx.SetAttribute(Attribute, d, string(id))
		}
	}
}

// InUse reports whether any component may have an ID.
func InUse(m *gmap.Map) bool { return slices.Contains(m.Attributes(), Attribute) }

// A Register hands out IDs whose numbers and names are not taken.
type Register struct {
	highest int
	names   map[string]bool
	// counts has the last number that was tried after each stem of a name.
	counts map[string]int
}

// NewRegister knows the IDs of the darts below end.
func NewRegister(m *gmap.Map, end gmap.Dart) *Register {
	r := &Register{names: make(map[string]bool), counts: make(map[string]int)}
	if !InUse(m) {
		return r
	}
	last := None
	for d := range end {
		if id := Of(m, d); id != last && m.Has(d) {
			r.highest, r.names[id.Name()], last = max(r.highest, id.number()), true, id
		}
	}
	return r
}

// New returns the ID of a new object. If the name is taken, it gets a number: after
// "Plate" comes "Plate 2", and after that "Plate 3".
func (r *Register) New(name string) ID {
	r.highest++
	if name == "" {
		return ID(strconv.Itoa(r.highest))
	}
	stem, count := name, 1
	if space := strings.LastIndexByte(name, ' '); space > 0 {
		if n, err := strconv.ParseUint(name[space+1:], 10, 16); err == nil {
			stem, count = name[:space], int(n)
		}
	}
	for r.names[name] {
		r.counts[stem] = max(r.counts[stem], count) + 1
		name = stem + " " + strconv.Itoa(r.counts[stem])
	}
	r.names[name] = true
	return ID(strconv.Itoa(r.highest) + " " + name)
}

// Renew makes objects of their own of the darts from first on, which are copies and so
// have the IDs of their originals. They must be linked only to each other.
func Renew(tx *gmap.Tx, first gmap.Dart) {
	if !InUse(tx.Map) {
		return
	}
	register, renewed := NewRegister(tx.Map, first), make(map[ID]ID)
	var seen gmap.Set
	var component []gmap.Dart
	for d := first; d < tx.End(); d++ {
		if old := Of(tx.Map, d); old != None && tx.Has(d) && !seen.Has(d) {
			component = tx.Visit(component[:0], d, gmap.Component, &seen)
			if renewed[old] == None {
				renewed[old] = register.New(old.Name())
			}
			tx.SetAttribute(Attribute, d, string(renewed[old]))
		}
	}
}
