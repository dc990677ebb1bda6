package compartment

import (
	"math"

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
	survey := w.Exact()
	joined := survey.Joined(opened)
	plan.Groups = make([]int, survey.Count())
	for region := range plan.Groups {
		if plan.Groups[region] = int(joined[survey.Of(region)]); plan.Groups[region] == int(Outside) {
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
	for _, shell := range shells {
		tx.SetMaterial(3, shell.Dart, gmap.Material{Color: shell.Of.Color()})
	}
}

// Color returns the colour in which a compartment is shown. Steps of the golden angle
// keep the hues of near numbers apart, and reds are left for faults.
func (id ID) Color() gmap.Color {
	if id <= Outside {
		return gmap.Color{R: 0x9a, G: 0xa3, B: 0xb2, A: 0xff}
	}
	_, share := math.Modf(0.55 + float64(id-1)/math.Phi)
	hue, low := 30+285*share, [...]float64{0.32, 0.56, 0.2}[id%3]
	high := [...]float64{0.9, 0.96, 0.72}[id%3]
	level := func(peak float64) uint8 {
		distance := math.Abs(math.Remainder(hue-peak, 360))
		return uint8(255 * (low + (high-low)*min(1, max(0, 2-distance/60))))
	}
	return gmap.Color{R: level(0), G: level(120), B: level(240), A: 0xff}
}
