package naming

import (
	"iter"
	"slices"

	"brin/kernel/gmap"
)

// Every returns the choice of all cells of a kind in the map.
func Every(kind Kind) Choice { return Choice{every: true, kind: kind} }

// IsEvery reports whether darts are all cells of a kind, as the map lists them.
func IsEvery(m *gmap.Map, kind Kind, darts []gmap.Dart) bool {
	return len(darts) > 2 && kind <= Volume && isEveryCell(m, kind, darts)
}

// Every returns the kind of a choice that is all cells of that kind in the map.
func (c Choice) Every() (Kind, bool) { return c.kind, c.every && len(c.names) == 0 }

// IsGroup reports whether the choice is all cells of the map or of a larger cell.
func (c Choice) IsGroup() bool { return c.every }

// Outer returns the larger cell of which the choice is all cells.
func (c Choice) Outer() (Choice, bool) { return Choice{names: c.names}, c.every && len(c.names) > 0 }

// Kind returns the kind of the cells of a choice.
func (c Choice) Kind() Kind {
	if c.every || len(c.names) == 0 {
		return c.kind
	}
	return c.names[0].kind
}

// Each returns a choice for each name of a list of names.
func (c Choice) Each() (each []Choice) {
	for k := range c.names {
		if !c.every {
			each = append(each, Choice{names: c.names[k : k+1]})
		}
	}
	return each
}

// With joins two lists of names.
func (c Choice) With(more Choice) Choice { return Choice{names: slices.Concat(c.names, more.names)} }

// WithoutDarts returns the choice of the same cells, by any of their darts.
func (c Choice) WithoutDarts() Choice { return c.changed(func(name *Name) { name.at = nil }) }

// WithoutParts returns the choice of all pieces that the cells were split into.
func (c Choice) WithoutParts() Choice { return c.changed(func(name *Name) { name.parts = nil }) }

func (c Choice) changed(change func(*Name)) Choice {
	c.names = slices.Clone(c.names)
	for k := range c.names {
		change(&c.names[k])
	}
	return c
}

// Halves yields each step that split the first cell of a choice, and the side of that step's
// plane that tells the piece. The side is "" where it takes more than that.
func (c Choice) Halves() iter.Seq2[string, string] {
	return func(yield func(step, side string) bool) {
		for _, p := range c.names[0].parts {
			side := halfNames[p.half]
			if p.witness != nil {
				side = ""
			}
			if !yield(p.step, side) {
				return
			}
		}
	}
}

// Origin returns the step that made the first cell of a choice.
func (c Choice) Origin() string { return c.names[0].origins[0].step }

// HasParts reports whether the first cell of a choice is one piece of a cell that was split.
func (c Choice) HasParts() bool { return len(c.names[0].parts) > 0 }

// IsCutByPlane reports whether the first cell of a choice is told by its side of a plane.
func (c Choice) IsCutByPlane() bool {
	return slices.ContainsFunc(c.names[0].parts, func(p splitPart) bool { return p.half != noHalf })
}

// Length measures how much the names of a choice lean on: the links that their words
// follow, and far more for a cell that is known only by its number.
func (c Choice) Length() (length int) {
	for _, name := range c.names {
		length += name.length()
	}
	return length
}

func (name Name) length() (length int) {
	const numbered = 1000
	for _, s := range name.origins {
		length++
		if s.check > 0 {
			length += numbered
		}
		for range s.word.letters() {
			length++
		}
		length += Choice{names: s.from}.Length()
	}
	for _, p := range name.parts {
		if p.witness != nil {
			length += p.witness.length()
		}
	}
	return length
}
