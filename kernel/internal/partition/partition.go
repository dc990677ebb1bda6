// Package partition sorts all darts of a map into surfaces at once.
//
// Walking a large surface from dart to dart jumps all over memory. Here the
// faces are taken in the order in which they are stored, and joined in a
// union-find whose links also say whether two faces are turned alike.
package partition

import (
	"iter"
	"slices"

	"brin/kernel/gmap"
	"brin/kernel/internal/bulk"
	"brin/kernel/internal/unionfind"
)

// A Block is a range First ≤ d < End of darts that α0, α1 and α2 never leave.
type Block struct {
	First, End gmap.Dart
	// Surfaces are its ⟨α0, α1, α2⟩ orbits, in the order of their lowest darts.
	Surfaces []Surface
	// Loops has the lowest dart of each ⟨α0, α1⟩ orbit, in rising order.
	Loops []gmap.Dart

	alpha [3][]gmap.Dart
	// ofDart has the loop of each dart. It is opposite if the loop's first dart has the other colour.
	ofDart []unionfind.Literal
	// ofLoop joins the loops. After number, it has the surface of each loop in place of its parent.
	ofLoop unionfind.Coloured
	traits []trait
	// highest is the highest dart that has a loop so far. Looking beyond it would only miss the cache.
	highest gmap.Dart
}

// A Surface is one orbit.
type Surface struct {
	First      gmap.Dart
	Orientable bool
	// Border is true if a dart is free for α0, α1 or α2.
	Border bool
}

// unlinked marks a dart whose loop has not been walked yet.
const unlinked unionfind.Literal = -1

// A trait is what one loop shows of its surface.
type trait struct{ twisted, border bool }

// Blocks cuts a valid map into the shortest blocks, so that many small volumes
// need no more memory than one. The block is reused.
func Blocks(m *gmap.Map) iter.Seq[*Block] {
	return func(yield func(*Block) bool) {
		alpha0, alpha1, alpha2 := m.Table(0), m.Table(1), m.Table(2)
		for b := (&Block{alpha: [...][]gmap.Dart{alpha0, alpha1, alpha2}}); b.End < m.End(); {
			last := b.End
			for d := last; d <= last && last < m.End()-1; d++ {
				last = max(last, alpha0[d], alpha1[d], alpha2[d])
			}
			b.First, b.End = b.End, last+1
			if !m.Has(b.First) {
				continue
			}
			b.fill()
			if !yield(b) {
				return
			}
		}
	}
}

// Of returns the number of d's surface. If that is orientable, positive tells
// whether d has the colour of its first dart.
func (b *Block) Of(d gmap.Dart) (surface int, positive bool) {
	to := b.ofLoop.Parent(b.ofDart[d-b.First])
	return to.Element(), !to.IsOpposite()
}

func (b *Block) fill() {
	size := int(b.End - b.First)
	loops := size / 6 // if they are triangles
	b.Loops = bulk.Grow(b.Loops[:0], loops)
	b.ofLoop = bulk.Grow(b.ofLoop[:0], loops)
	b.traits = slices.Grow(b.traits[:0], loops)
	b.ofDart = bulk.Grow(b.ofDart[:0], size)[:size]
	for k := range b.ofDart {
		b.ofDart[k] = unlinked
	}
	for k, to := range b.ofDart {
		if d := b.First + gmap.Dart(k); to == unlinked && b.alpha[0][d] != gmap.NoDart {
			b.addLoop(d)
		}
	}
	b.number()
}

// addLoop goes round edge by edge. A path is walked there and back, as if it were a cycle.
func (b *Block) addLoop(first gmap.Dart) {
	alpha0, alpha1, alpha2, ofDart, base := b.alpha[0], b.alpha[1], b.alpha[2], b.ofDart, b.First
	loop := b.ofLoop.Add()
	b.Loops = append(b.Loops, first)
	var t trait
	for d, own := first, loop; ; {
		far, across := alpha0[d], alpha2[d]
		next := alpha1[far]
		ofDart[d-base] = own
		if far != d {
			own = own.Opposite()
			ofDart[far-base] = own
		}
		t.border = t.border || far == d || next == far || across == d
		// An edge joins its two faces when the second is walked. One of its ends is enough.
		b.highest = max(b.highest, d, far)
		if across != d && across <= b.highest {
			if other := ofDart[across-base]; other != unlinked && !b.ofLoop.Oppose(ofDart[d-base], other) {
				t.twisted = true
			}
		}
		if next != far {
			own = own.Opposite()
		}
		d = next
		if d == first {
			break
		}
	}
	b.traits = append(b.traits, t)
}

// number needs one pass, since every link leads to a lower loop.
func (b *Block) number() {
	b.Surfaces = b.Surfaces[:0]
	for k, parent := range b.ofLoop {
		if parent.Element() == k {
			b.ofLoop[k] = unionfind.LiteralOf(len(b.Surfaces))
			b.Surfaces = append(b.Surfaces, Surface{First: b.Loops[k], Orientable: true})
		} else {
			b.ofLoop[k] = b.ofLoop.Parent(parent)
		}
		surface := &b.Surfaces[b.ofLoop[k].Element()]
		surface.Orientable = surface.Orientable && !b.traits[k].twisted
		surface.Border = surface.Border || b.traits[k].border
	}
}
