package app

import (
	"encoding/json"
	"fmt"

	"github.com/spf13/cobra"
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/compartment"
	"brin/kernel/format"
)

type leakReport struct {
	Apart     bool         `json:"apart"`
	Narrowest *[3]float64  `json:"narrowest,omitempty"`
	Width     float64      `json:"width,omitempty"`
	Hairline  bool         `json:"hairline,omitempty"`
	Open      bool         `json:"open,omitempty"`
	Path      [][3]float64 `json:"path,omitempty"`
}

func leakCommand() *cobra.Command {
	var options format.Options
	var asJSON bool
	var tolerance float64
	var from, to []float64
	command := &cobra.Command{
		Use:   "leak FILE… --from X,Y,Z --to X,Y,Z",
		Short: "Find the gap between two points that the faces should keep apart",
		Long: "Looks for a way between two points that passes through no face, and tells where it is narrowest.\n" +
			"Exits 0 if the faces keep the points apart, and 1 if there is a leak.",
		Args: cobra.MinimumNArgs(1),
		RunE: func(command *cobra.Command, paths []string) error {
			if len(from) != 3 || len(to) != 3 {
				return wrongCall{fmt.Errorf("--from and --to take 3 coordinates each, not %d and %d", len(from), len(to))}
			}
			walls, _, err := readWalls(command, paths, options, tolerance)
			if err != nil {
				return err
			}
			leak, err := walls.FindLeak(command.Context(), r3.Vec{X: from[0], Y: from[1], Z: from[2]}, r3.Vec{X: to[0], Y: to[1], Z: to[2]})
			switch {
			case err != nil:
			case asJSON:
				err = json.NewEncoder(command.OutOrStdout()).Encode(newLeakReport(leak))
			default:
				say(command.OutOrStdout(), "%s", leak.Describe())
			}
			if err == nil && leak != nil {
				return errNegative
			}
			return err
		},
	}
	command.Flags().BoolVar(&asJSON, "json", false, "print JSON, with the whole path")
	command.Flags().Float64SliceVar(&from, "from", nil, "one point, as `x,y,z`")
	command.Flags().Float64SliceVar(&to, "to", nil, "the other point, as `x,y,z`")
	_ = command.MarkFlagRequired("from")
	_ = command.MarkFlagRequired("to")
	addToleranceFlag(command, &tolerance)
	addReadFlags(command, &options)
	return command
}

func newLeakReport(leak *compartment.Leak) leakReport {
	if leak == nil {
		return leakReport{Apart: true}
	}
	r := leakReport{Narrowest: &[3]float64{leak.Narrowest.X, leak.Narrowest.Y, leak.Narrowest.Z}, Width: leak.Width, Hairline: leak.Hairline, Open: leak.Open}
	for _, p := range leak.Path {
		r.Path = append(r.Path, [3]float64{p.X, p.Y, p.Z})
	}
	return r
}
