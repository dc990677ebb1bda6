// Package carry hands the attributes of faces that are cut up and built anew, as in a
// boolean, to the cells that take their place. No dart links the two, so vertices and
// edges are matched by where they lie.
package carry

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// sameSpot is how far, as a share of its largest coordinate, a rebuilt point may lie from
// the edge that it was cut from. Rounding moves it by about 1e-16, and snapping faces
// that are flush by some hundred times that.
const sameSpot = 1e-12

// Values are the attributes that some faces had.
type Values struct {
	// byFace is keyed by the dart that the face was given by.
	byFace map[gmap.Dart][]value
}

// A value is that of one attribute at one dart, which ran from one point to another.
type value struct {
	attribute gmap.Attribute
	text      string
	from, to  r3.Vec
}

// Read notes the attributes of some faces, and of their edges, vertices and volumes.
func Read(m *gmap.Map, faces []gmap.Dart) Values {
	attributes := m.Attributes()
	if len(attributes) == 0 {
		return Values{}
	}
	v := Values{byFace: make(map[gmap.Dart][]value)}
	var darts []gmap.Dart
	for _, a := range attributes {
		for _, face := range faces {
			darts = append(darts[:0], face)
			if !coversLoops(a) {
				darts = m.AppendOrbit(darts[:0], face, gmap.Loop)
			}
			for _, d := range darts {
				if text := m.Attribute(a, d); text != "" {
					v.byFace[face] = append(v.byFace[face], value{a, text, m.Point(d), m.Point(m.Alpha(0, d))})
				}
			}
		}
	}
	return v
}

func coversLoops(a gmap.Attribute) bool { return a.Orbit&gmap.Loop == gmap.Loop }

// Write takes pairs of a new face and a face given to [Read] that covers a part of it. An
// orbit that has a value keeps it, and any other takes the first that fits.
func (v Values) Write(tx *gmap.Tx, rebuilt [][2]gmap.Dart) {
	for _, pair := range rebuilt {
		face := pair[0]
		for _, old := range v.byFace[pair[1]] {
			if coversLoops(old.attribute) {
				old.offer(tx, face)
				continue
			}
			for d := range tx.Orbit(face, gmap.Loop) {
				if old.fits(tx.Point(d), tx.Point(tx.Alpha(0, d))) {
					old.offer(tx, d)
				}
			}
		}
	}
}

func (v value) offer(tx *gmap.Tx, d gmap.Dart) {
	if tx.Attribute(v.attribute, d) == "" {
		tx.SetAttribute(v.attribute, d, v.text)
	}
}

// fits reports whether a dart that runs from one point to another stands for the old one.
func (v value) fits(from, to r3.Vec) bool {
	slack := sameSpot * max(geom.LargestCoordinate(v.from), geom.LargestCoordinate(v.to))
	isOn := func(p, a, b r3.Vec) bool { return geom.Distance(p, geom.NearestOnSegment(p, a, b)) <= slack }
	// The new edge is a part of the old one, or the old one has merged into it.
	isAlong := isOn(from, v.from, v.to) && isOn(to, v.from, v.to) || isOn(v.from, from, to) && isOn(v.to, from, to)
	switch orbit := v.attribute.Orbit; {
	case orbit.Has(0):
		return isAlong
	case orbit.Has(1):
		return geom.Distance(from, v.from) <= slack
	}
	return isAlong && geom.Distance(from, v.from) <= slack
}
