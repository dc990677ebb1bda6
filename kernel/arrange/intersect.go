package arrange

import (
	"context"

	"brin/kernel/gmap"
)

// OfComponents returns the arrangement of the faces that [Gather] returns, and those.
// It also refuses components that have no face with an area.
func OfComponents(ctx context.Context, m *gmap.Map, darts []gmap.Dart) (*Arrangement, *Faces, error) {
	if err := m.CheckDarts(darts...); err != nil {
		return nil, nil, err
	}
	faces, err := Gather(m, darts)
	if err != nil {
		return nil, nil, err
	}
	a, err := Of(ctx, &faces.Mesh)
	if err != nil {
		return nil, nil, err
	}
	if len(a.Pieces) == 0 {
		return nil, nil, gmap.Refuse(darts, "there is no face with an area to intersect")
	}
	return a, faces, nil
}
