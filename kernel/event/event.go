// Package event tells what an operation did to the orbits of a map: which were
// created, deleted, split, merged or modified.
//
// The definitions are those of Gaide, Marcheix, Arnould, Skapin, Belhaouari and
// Jean, "Automatic detection of topological changes in modeling operations"
// (CGVC 2023). An orbit from before and an orbit from after are related if they
// share a dart, and every event is a shape of that relation.
//
// A [Log] reads the events of any edit from its journal. An [Analysis] derives
// those of a rule from the rule itself. [Compare] finds them by comparing two
// whole maps.
package event

import "brin/kernel/gmap"

// A Kind is what happened to an orbit. Only darts and links count: an orbit
// whose points moved is unmodified.
type Kind uint8

// The kinds.
const (
	Created    Kind = iota // all its darts are new
	Deleted                // all its darts are gone
	Split                  // its surviving darts lie in several orbits
	Merged                 // its old darts come from several orbits
	Modified               // one orbit before and after, with other darts or links
	Unmodified             // the same darts with the same links
)

func (k Kind) String() string {
	return [...]string{"created", "deleted", "split", "merged", "modified", "unmodified"}[k]
}

// An Event gives one dart for each orbit that it involves. Unless the orbit is
// created or deleted, that dart is in the map both before and after.
//
//	Kind                  Before     After
//	Created               none       one
//	Deleted               one        none
//	Split                 one        each part
//	Merged                each part  one
//	Modified, Unmodified  one        one
//
// An orbit can take part in both a split and a merge. The darts of the parts
// are those that the part shares with the whole.
type Event struct {
	Kind          Kind
	Before, After []gmap.Dart
	// From is what a created orbit came from, as darts of the map before: an
	// edge's for the wall extruded from it, a face's for the vertex put in its
	// middle. It is empty for an orbit of a wholly new component.
	From []gmap.Dart
}
