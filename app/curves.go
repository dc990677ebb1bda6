package app

import (
	"encoding/json"
	"io"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/arrange"
	"brin/kernel/fileio"
	"brin/kernel/gmap"
	"brin/kernel/mesh"
)

// A curvesReport is what intersect --curves writes. Its JSON form is promised.
type curvesReport struct {
	Points   []curvePointReport `json:"points"`
	Segments [][2]int           `json:"segments"` // index points
}

type curvePointReport struct {
	At [3]float64      `json:"at"`
	In []simplexReport `json:"in"`
}

type simplexReport struct {
	Cell    string       `json:"cell"` // vertex, edge or face
	Files   []string     `json:"files"`
	Corners [][3]float64 `json:"corners"`
	Weights []float64    `json:"weights"`
}

func writeCurves(path string, a *arrange.Arrangement, fileOf func(face int) string) error {
	triple := func(p r3.Vec) [3]float64 { return [3]float64{p.X, p.Y, p.Z} }
	curves, numbers := a.Curves(), make(map[mesh.Index]int)
	report := curvesReport{Points: make([]curvePointReport, len(curves.Points)), Segments: [][2]int{}}
	for k, point := range curves.Points {
		numbers[point.Point], report.Points[k].At = k, triple(a.Points[point.Point])
		for _, simplex := range point.In {
			in := simplexReport{Cell: gmap.CellName(simplex.Dimension), Weights: simplex.Weights}
			for _, v := range simplex.Corners {
				in.Corners = append(in.Corners, triple(a.Points[v]))
			}
			for _, face := range simplex.Faces {
				in.Files = slices.Compact(append(in.Files, fileOf(face)))
			}
			report.Points[k].In = append(report.Points[k].In, in)
		}
	}
	for _, segment := range curves.Segments {
		report.Segments = append(report.Segments, [2]int{numbers[segment[0]], numbers[segment[1]]})
	}
	return fileio.Replace(path, func(to io.Writer) error { return json.NewEncoder(to).Encode(report) })
}
