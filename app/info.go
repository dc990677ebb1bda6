package app

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"brin/kernel/format"
	"brin/kernel/gmap"
	"brin/kernel/invariant"
)

func infoCommand() *cobra.Command {
	var options format.Options
	var asJSON, withHomology bool
	command := &cobra.Command{
		Use:   "info FILE",
		Short: "Describe a map, valid or not",
		Args:  cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			m, err := readMap(command, args[0], options)
			if err != nil {
				return err
			}
			r := newReport(m)
			if withHomology {
				if err := r.addHomology(command.Context(), m); err != nil {
					say(command.ErrOrStderr(), "warning: %s: %v", args[0], err)
				}
			}
			if asJSON {
				return r.writeJSON(command.OutOrStdout())
			}
			r.writeText(command.OutOrStdout())
			return nil
		},
	}
	command.Flags().BoolVar(&asJSON, "json", false, "print JSON")
	command.Flags().BoolVar(&withHomology, "homology", false, "add the homology groups over the integers")
	addReadFlags(command, &options)
	return command
}

func (r *report) writeText(to io.Writer) {
	const mostViolations = 10
	line := func(name string, format string, args ...any) {
		say(to, "%-12s%s", worded(to, name), worded(to, fmt.Sprintf(format, args...)))
	}
	yesNo := map[bool]string{true: "yes", false: "no"}
	line("dimension", "%d", r.Dimension)
	line("darts", "%d", r.Darts)
	line("valid", "%s", yesNo[r.Valid])
	for _, v := range r.Violations[:min(len(r.Violations), mostViolations)] {
		line("", "%s", v.Message)
	}
	if more := len(r.Violations) - mostViolations; more > 0 {
		line("", "and %d more, which brin check lists", more)
	}
	line("regular", "%s", yesNo[r.Regular])
	for i, count := range r.Cells {
		line(strings.Replace(gmap.CellName(i)+"s", "vertexs", "vertices", 1), "%d", count)
	}
	line("components", "%d", r.Components)
	if r.onlySurfaces {
		line("χ", "%d", r.summary.SurfaceEuler())
	} else {
		line("χ", "%d", r.Euler)
	}
	line("orientable", "%s", yesNo[r.Orientable])
	name := "surfaces"
	for _, s := range r.Surfaces {
		line(name, "%d × %s (χ = %d)", s.Count, s.Name, s.Euler)
		name = ""
	}
	if r.onlySurfaces {
		r.writeWithVolumes(to)
	} else if r.Homology != nil {
		r.Homology.writeText(to)
	}
	if r.Area != nil {
		line("area", "%.9g", *r.Area)
		line("volume", "%.9g", *r.Volume)
	}
}

// writeWithVolumes gives the surfaces' own homology, and then labels the numbers of the
// whole map, in which each surface counts as a volume too.
func (r *report) writeWithVolumes(to io.Writer) {
	if r.Surfaces[0].Homology != nil {
		newHomologyReport(invariant.SurfaceHomology(r.summary.Surfaces...)).writeText(to)
	}
	say(to, "%-12sχ = %d, since each surface counts as a volume too", fmt.Sprintf("as %d-G-map", r.Dimension), r.Euler)
	if r.Homology != nil {
		say(to, "%-12s%s", "", r.Homology.inOneLine())
		if r.Homology.Note != "" {
			say(to, "%-12s%s", "", r.Homology.Note)
		}
	}
}
