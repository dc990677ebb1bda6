package codec

import (
	"slices"

	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// AgreeFronts turns the faces that disagree with most of their orientable
// surface, and returns one dart of each.
func AgreeFronts(tx *gmap.Tx) (turned []gmap.Dart) {
	var colours gmap.Orientation
	var surface []gmap.Dart
	for d := range tx.Darts() {
		if e := tx.Alpha(2, d); e == d || tx.IsForward(e) != tx.IsForward(d) || colours.Coloured.Has(d) {
			continue
		}
		var orientable bool
		surface, orientable = tx.Orient(surface[:0], d, gmap.Surface, &colours)
		if !orientable {
			continue
		}
		var agreeing, opposing []gmap.Dart
		for _, face := range tx.Distinct(surface, gmap.Loop) {
			if colours.Positive.Has(face) == tx.IsForward(face) {
				agreeing = append(agreeing, face)
			} else {
				opposing = append(opposing, face)
			}
		}
		minority := agreeing
		if len(opposing) < len(agreeing) {
			minority = opposing
		}
		turn(tx, minority)
		turned = append(turned, minority...)
	}
	return turned
}

// TurnInsideOut turns the closed shells that face inwards without being a
// cavity, and returns one dart of each.
func TurnInsideOut(tx *gmap.Tx) (turned []gmap.Dart) {
	shells := slices.Collect(measure.Shells(tx.Map))
	if !slices.ContainsFunc(shells, func(s measure.Shell) bool { return s.Volume > 0 }) {
		return TurnInwardShells(tx, shells) // with no solid there is no cavity to look for
	}
	for _, k := range measure.InsideOut(tx.Map, shells) {
		turned = append(turned, shells[k].Dart)
	}
	turn(tx, tx.Distinct(tx.Expand(turned, gmap.Surface), gmap.Loop))
	return turned
}

// FaceOutward is for formats that have no fronts. If the map is valid and has
// points, it settles it with every closed shell facing outwards.
func FaceOutward(tx *gmap.Tx) {
	tx.Settle()
	if IsValid(tx) && tx.Embedded() {
		TurnInwardShells(tx, slices.Collect(measure.Shells(tx.Map)))
	}
}

// IsValid checks the map in the middle of an edit, where Valid would be out of date.
func IsValid(tx *gmap.Tx) bool {
	for range tx.Violations() {
		return false
	}
	return true
}

// TurnInwardShells turns over the shells that face inwards, and returns a dart of each.
func TurnInwardShells(tx *gmap.Tx, shells []measure.Shell) (turned []gmap.Dart) {
	for _, shell := range shells {
		if shell.Volume < 0 {
			turned = append(turned, shell.Dart)
		}
	}
	turn(tx, tx.Distinct(tx.Expand(turned, gmap.Surface), gmap.Loop))
	return turned
}

func turn(tx *gmap.Tx, faces []gmap.Dart) {
	for _, d := range faces {
		tx.SetForward(d, !tx.IsForward(d))
	}
}
