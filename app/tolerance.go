package app

import (
	"errors"
	"math"
	"strconv"

	"github.com/spf13/cobra"
)

// A distance is the value of a flag that takes a finite length of 0 or more.
type distance float64

func (d *distance) String() string { return strconv.FormatFloat(float64(*d), 'g', -1, 64) }
func (d *distance) Type() string   { return "float64" }

func (d *distance) Set(text string) error {
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || value < 0 || math.IsNaN(value) || math.IsInf(value, 0) {
		return errors.New("it must be a distance of 0 or more, such as 1e-5")
	}
	*d = distance(value)
	return nil
}

// addToleranceFlag adds the tolerance of the commands that cut faces along each other.
func addToleranceFlag(command *cobra.Command, tolerance *float64) {
	command.Flags().Var((*distance)(tolerance), "tolerance", "faces and points within this `distance` coincide; by default only rounding is forgiven")
}
