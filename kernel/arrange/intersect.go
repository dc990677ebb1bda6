package arrange

import (
	"context"

	"brin/kernel/gmap"
)

// OfComponents returns the arrangement of the faces that [Gather] returns, and those.
// It also refuses components that have no face with an area.
func OfComponents(ctx context.Context, m *gmap.Map, darts []gmap.Dart) (*Arrangement, *Faces, error) {
	return OfComponentsWithin(ctx, m, darts, 0)
}

// OfComponentsWithin is [OfComponents] with the tolerance of [OfWithin].
func OfComponentsWithin(ctx context.Context, m *gmap.Map, darts []gmap.Dart, tolerance float64) (*Arrangement, *Faces, error) {
	if err := m.CheckDarts(darts...); err != nil {
		return nil, nil, err
	}
	faces, err := Gather(m, darts)
	if err != nil {
		return nil, nil, err
	}
	a, err := OfWithin(ctx, &faces.Mesh, tolerance)
	if err != nil {
		return nil, nil, err
	}
	if len(a.Pieces) == 0 {
		return nil, nil, gmap.Refuse(darts, "there is no face with an area to intersect")
	}
	return a, faces, nil
}
