package document

import (
	"context"
	"fmt"
	"path/filepath"

	"brin/internal/tool"
	"brin/kernel/format"
	"brin/kernel/gmap"
)

// Read adds a file to the document as one step, and selects each of its
// components. The warnings name darts of the document. A file that cannot be
// read changes nothing.
func (d *Document) Read(ctx context.Context, path string, options format.Options) (tool.Selection, []format.Warning, error) {
	options.OnSection = acceptHistorySection // only the map is taken
	m, warnings, err := format.ReadFileContext(ctx, path, options)
	if err != nil {
		return tool.Selection{}, nil, err
	}
	offset, err := d.Add(ctx, m, "Read "+filepath.Base(path), readCall(path, options))
	if err != nil {
		return tool.Selection{}, nil, fmt.Errorf("%s: %w", path, err)
	}
	added := tool.Selection{Kind: tool.Component}
	for first := range m.Cells(gmap.MaxDimension + 1) { // above every dimension, a cell is a component
		added.Darts = append(added.Darts, offset+first)
	}
	for _, warning := range warnings {
		for k := range warning.Darts {
			warning.Darts[k] += offset
		}
	}
	return added, warnings, nil
}

// readCall returns the line of script that reads a file with the given options.
func readCall(path string, options format.Options) string {
	line := fmt.Sprintf("read(%q", path)
	if options.WeldTolerance != 0 {
		line += fmt.Sprintf(", weld=%g", options.WeldTolerance)
	}
	if options.Up != format.UsualUp {
		line += fmt.Sprintf(", up=%q", options.Up)
	}
	if options.LinearColors {
		line += ", linear=True"
	}
	return line + ")"
}
