package app

import (
	"context"
	"fmt"
	"io"
	"math/big"
	"strings"

	"brin/kernel/gmap"
	"brin/kernel/invariant"
)

// A homologyReport is the part of a report that --homology asks for.
type homologyReport struct {
	Betti   []int        `json:"betti"`
	Torsion [][]*big.Int `json:"torsion"`
	Note    string       `json:"note,omitempty"`

	groups invariant.Groups
}

// addHomology adds the groups of each surface, and those of the whole map.
func (r *report) addHomology(ctx context.Context, m *gmap.Map) error {
	for k, kind := range r.summary.Surfaces {
		kind.Count = 1
		r.Surfaces[k].Homology = newHomologyReport(invariant.SurfaceHomology(kind))
	}
	groups, err := invariant.Homology(ctx, m)
	if err == nil {
		r.Homology = newHomologyReport(groups)
	}
	return err
}

func newHomologyReport(groups invariant.Groups) *homologyReport {
	r := &homologyReport{Betti: groups.Betti, groups: groups}
	for _, orders := range groups.Torsion {
		r.Torsion = append(r.Torsion, append([]*big.Int{}, orders...))
	}
	if flaw := groups.NotBall; flaw != nil {
		r.Note = "not every cell is a ball (" + flaw.Reason + "), so these are the groups of the barycentric subdivision"
	}
	return r
}

// inOneLine returns "H0 = ℤ, H1 = 0".
func (r *homologyReport) inOneLine() string {
	var groups []string
	for i := range r.Betti {
		groups = append(groups, fmt.Sprintf("H%d = %s", i, r.groups.Name(i)))
	}
	return strings.Join(groups, ", ")
}

func (r *homologyReport) writeText(to io.Writer) {
	for i := range r.Betti {
		say(to, "H%-11d%s", i, r.groups.Name(i))
	}
	if r.Note != "" {
		say(to, "%-12s%s", "", r.Note)
	}
}
