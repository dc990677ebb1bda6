package tool

import (
	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
)

// Outlines is a list of closed polygons, such as the holes of a face.
type Outlines struct{ V []Points }

// Outlines declares a list of polygons.
func (p *Params) Outlines(name, help string) *Outlines { return add(p, name, help, &Outlines{}) }

// Corners returns the corners of the polygon, of which the first may be given again at the end.
func (p *Points) Corners() []r3.Vec {
	if n := len(p.V); n > 3 && p.V[0] == p.V[n-1] {
		return p.V[:n-1]
	}
	return p.V
}

// Literal implements [Value].
func (o *Outlines) Literal(m *gmap.Map) string {
	return listLiteral(o.V, func(outline Points) string { return outline.Literal(m) })
}

func (o *Outlines) copyFrom(other Value) {
	outlines := other.(*Outlines).V
	o.V = make([]Points, len(outlines))
	for k := range outlines {
		o.V[k].copyFrom(&outlines[k])
	}
}

func (o *Outlines) check(m *gmap.Map) error {
	for _, outline := range o.V {
		if err := outline.check(m); err != nil {
			return err
		}
	}
	return nil
}
