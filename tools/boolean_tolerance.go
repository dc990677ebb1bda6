package tools

import "brin/internal/tool"

// declareCoincidence declares the tolerance of the tools that cut faces along each other.
func declareCoincidence(p *tool.Params) *tool.Number {
	tolerance := p.Number("tolerance", 0, tool.Length, "Faces and points this close coincide, and neighbours in one plane become one face. "+
		"With 0 only rounding is forgiven. For a part from binary STL, try a hundred-thousandth of its size.").AtLeast(0)
	tolerance.Minor = true
	return tolerance
}
