package app

import (
	"context"
	"io"
	"math/big"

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

func newHomologyReport(ctx context.Context, m *gmap.Map) (*homologyReport, error) {
	groups, err := invariant.Homology(ctx, m)
	if err != nil {
		return nil, err
	}
	r := &homologyReport{Betti: groups.Betti, groups: groups}
	for _, orders := range groups.Torsion {
		r.Torsion = append(r.Torsion, append([]*big.Int{}, orders...))
	}
	if flaw := groups.NotBall; flaw != nil {
		r.Note = "not every cell is a ball (" + flaw.Reason + "), so these are the groups of the barycentric subdivision"
	}
	return r, nil
}

func (r *homologyReport) writeText(to io.Writer) {
	for i := range r.Betti {
		say(to, "H%-11d%s", i, r.groups.Name(i))
	}
	if r.Note != "" {
		say(to, "%-12s%s", "", r.Note)
	}
}
