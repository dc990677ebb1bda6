package compartment

import (
	"brin/kernel/arrange"
	"brin/kernel/gmap"
)

// A Shell is one volume of a map. A compartment has one for its outline, and one for
// each thing that floats in it.
type Shell struct {
	Dart gmap.Dart
	// Of is the compartment, or the lowest of those that were joined.
	Of ID
}

// AddTo adds the exact compartments to a map as volumes that are sewn by α3. It opens
// the walls between the given pairs, and leaves out what that joins to the outside.
// The groups of the plan are its own to set.
func (w *Walls) AddTo(tx *gmap.Tx, plan arrange.Plan, opened [][2]ID) ([]Shell, arrange.Sewn, error) {
	if err := tx.Check(); err != nil {
		return nil, arrange.Sewn{}, err
	}
	survey := w.Exact()
	joined := survey.Joined(opened)
	plan.Groups = make([]int, survey.Count())
	for region := range plan.Groups {
		plan.Groups[region] = int(joined[survey.Of(region)])
		if plan.Groups[region] == int(Outside) {
			plan.Groups[region] = arrange.Dropped
		}
	}
	sewn, err := w.cut.AddTo(tx, plan)
	if err != nil {
		return nil, sewn, err
	}
	var shells []Shell
	for _, volume := range sewn.Volumes(tx.Map) {
		shells = append(shells, Shell{volume.Dart, joined[survey.Of(int(volume.Region))]})
	}
	return shells, sewn, nil
}

// Paint gives each volume the colour of its compartment.
func Paint(tx *gmap.Tx, shells []Shell) {
	tx.Require()
	for _, shell := range shells {
		tx.SetMaterial(3, shell.Dart, gmap.Material{Color: shell.Of.Color()})
	}
}

// palette is light enough for black text, and leaves red for faults. Neighbouring
// entries differ much, since compartments of like size often lie side by side.
var palette = [...]uint32{
	0x5b9cf0, 0xf2b13c, 0x58c48a, 0xb48cf2, 0xe8e06a, 0x45c4d6, 0xf08c55,
	0x9fcf4f, 0xf0a3d0, 0x8087e8, 0xc9a27a, 0xa5e6d2, 0xd070d8, 0xaed2f7,
}

// Color returns the colour in which a compartment is shown. The outside is grey.
func (id ID) Color() gmap.Color {
	rgb := uint32(0x9aa3b2)
	if id > Outside {
		rgb = palette[int(id-1)%len(palette)]
	}
	return gmap.Color{R: uint8(rgb >> 16), G: uint8(rgb >> 8), B: uint8(rgb), A: 0xff}
}
