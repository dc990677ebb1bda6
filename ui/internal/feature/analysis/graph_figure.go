package analysis

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"brin/internal/scene"
	"brin/kernel/gmap"
)

// Figure draws the graph for export, with the cells of the current dart filled in. The
// labels are those of the darts, and name gives the title of a row.
func (g Graph) Figure(labels map[gmap.Dart]string, current []gmap.Dart, name func(dimension int) string, style scene.Style) scene.Figure {
	line, theme := scene.MarkTextSize*style.Scale, style.Theme
	margin, width, rise := 0.0, 20*line, 6*line
	for i, row := range g.Rows {
		margin = max(margin, scene.TextSize(name(i), line).X+2*line)
		for _, node := range row {
			width = max(width, float64(len(row))*(scene.TextSize(labels[node.Dart], line).X+1.4*line))
		}
	}
	at := func(i int, place float64) r2.Vec {
		return r2.Vec{X: margin + width*place, Y: 2*line + rise*float64(len(g.Rows)-1-i)}
	}
	var arcs, nodes []scene.Mark
	write := func(corner r2.Vec, text string) {
		nodes = append(nodes, scene.Mark{Points: []r2.Vec{corner}, Text: text, Color: theme.Text, Bare: true})
	}
	for i, row := range g.Rows {
		write(r2.Vec{X: line, Y: at(i, 0).Y - line/2}, name(i))
		for _, node := range row {
			center := at(i, node.Place)
			for k, below := range node.Below {
				bulge := line * float64(k-slices.Index(node.Below, below))
				arcs = append(arcs, scene.Mark{Points: bent(center, at(i-1, below.Place), bulge), Color: theme.Dart, Width: style.Scale})
			}
			half := r2.Scale(0.5, scene.TextSize(labels[node.Dart], line))
			reach := r2.Add(half, r2.Vec{X: 0.4 * line, Y: 0.2 * line})
			corners := r2.Box{Min: r2.Sub(center, reach), Max: r2.Add(center, reach)}.Vertices()
			nodes = append(nodes, scene.Mark{Points: corners, Color: theme.Sky})
			if i < len(current) && current[i] == node.Dart {
				nodes = append(nodes, scene.Mark{Points: corners, Color: scene.Faded(theme.Current, 0.35)})
			}
			nodes = append(nodes, scene.Mark{Points: append(corners, corners[0]), Color: theme.Dart, Width: style.Scale})
			write(r2.Sub(center, half), labels[node.Dart])
		}
	}
	view := scene.View{Size: r2.Add(at(0, 1), r2.Vec{X: line, Y: 2 * line})}
	return scene.Figure{View: &view, Style: &style, Background: theme.Sky, Marks: append(arcs, nodes...)}
}

// bent returns an arc whose middle lies some way to one side.
func bent(from, to r2.Vec, bulge float64) (points []r2.Vec) {
	const steps = 12
	along := r2.Sub(to, from)
	side := r2.Scale(4*bulge, r2.Unit(r2.Vec{X: along.Y, Y: -along.X}))
	for step := range steps + 1 {
		t := float64(step) / steps
		points = append(points, r2.Add(from, r2.Add(r2.Scale(t, along), r2.Scale(t*(1-t), side))))
	}
	return points
}
