package carve

import (
	"slices"

	"brin/kernel/gmap"
	"brin/kernel/measure"
)

// A volume is a shell that faces outwards, with the shells of its cavities.
type volume struct {
	outer    *shell
	material gmap.Material
}

type shell struct {
	measure.Shell
	faces  []gmap.Dart
	volume int // everyVolume if it bounds none, but the space around the solid
}

// readSolid finds the volumes, and returns the faces for the first round.
func (c *carver) readSolid() (*input, error) {
	m := c.tx.Map
	c.firstNew = m.End()
	shells, shellOf, err := readShells(m, c.Solid)
	if err != nil {
		return nil, err
	}
	if err := c.findVolumes(m, shells); err != nil {
		return nil, err
	}
	c.colours = make(map[gmap.Dart]gmap.Material)
	for _, body := range c.Bodies {
		for _, face := range body.Faces {
			if face.Like != gmap.NoDart {
				c.colours[face.Like] = m.Material(2, face.Like)
			}
		}
		v := everyVolume
		if len(body.Volume) > 0 {
			v = shellOf(body.Volume[0]).volume
		}
		c.bodyVolumes = append(c.bodyVolumes, v)
	}
	in := newInput(m)
	for _, s := range shells {
		for _, d := range s.faces {
			if err := in.addSide(m, m.Forward(d), s.volume); err != nil {
				return nil, err
			}
		}
	}
	for face, d := range in.Darts {
		in.origins[face].faces = []gmap.Dart{d}
	}
	return in, nil
}

// readShells returns the shells of some components, and a way to find that of a dart.
func readShells(m *gmap.Map, components []gmap.Dart) ([]*shell, func(gmap.Dart) *shell, error) {
	var reached, inShell gmap.Set
	var faces []gmap.Dart
	for _, d := range components {
		faces = m.VisitLoops(faces, d, gmap.Component, &reached)
	}
	slices.Sort(faces)
	var shells []*shell
	numbers := make([]int32, m.End())
	for _, first := range faces {
		if inShell.Has(first) {
			continue
		}
		s := &shell{faces: m.VisitLoops(nil, first, gmap.Surface, &inShell), volume: everyVolume}
		slices.Sort(s.faces)
		for _, face := range s.faces {
			for d := range m.Orbit(face, gmap.Loop) {
				if m.IsFree(1, d) || m.IsForward(d) == m.IsForward(m.Alpha(2, d)) || !m.HasPoint(d) {
					return nil, nil, ErrNoSolid
				}
				numbers[d] = int32(len(shells))
			}
		}
		s.Shell = measure.ShellOf(m, first)
		shells = append(shells, s)
	}
	return shells, func(d gmap.Dart) *shell { return shells[numbers[d]] }, nil
}

func (c *carver) findVolumes(m *gmap.Map, shells []*shell) error {
	for _, s := range shells {
		if s.Volume > 0 {
			s.volume = len(c.volumes)
			c.volumes = append(c.volumes, volume{s, m.Material(3, s.Dart)})
		}
	}
	switch {
	case len(shells) == 0:
		c.volumes = []volume{{}}
	case len(c.volumes) == 0:
		return ErrNoSolid
	}
	for _, s := range shells {
		if s.volume == everyVolume {
			s.volume = c.volumeAround(m, s)
		}
	}
	return nil
}

// So many faces of a cavity are asked which volume they lie in. One is not enough, since
// the cavity may pass through the wall.
const cavityProbes = 16

// volumeAround returns the volume that holds most of a cavity, and of several the smallest.
func (c *carver) volumeAround(m *gmap.Map, cavity *shell) int {
	isSewn := !slices.ContainsFunc(cavity.faces, func(d gmap.Dart) bool { return m.IsFree(3, d) })
	if len(c.volumes) == 1 && !isSewn {
		return 0
	}
	best, most := everyVolume, 0
	for v, around := range c.volumes {
		if isSewn && (around.outer.Volume <= -cavity.Volume || m.SameOrbit(around.outer.Dart, m.Alpha(3, cavity.Dart), gmap.Surface)) {
			continue
		}
		held := 0
		for k := range cavityProbes {
			if measure.Encloses(m, around.outer.Dart, measure.Center(m, cavity.faces[k*len(cavity.faces)/cavityProbes], gmap.Loop)) {
				held++
			}
		}
		if held > most || held == most && held > 0 && around.outer.Volume < c.volumes[best].outer.Volume {
			best, most = v, held
		}
	}
	return best
}

// CheckSolid returns [ErrNoSolid] if [Apply] would, given some components as its solid.
func CheckSolid(m *gmap.Map, components []gmap.Dart) error {
	shells, _, err := readShells(m, components)
	if err == nil && !slices.ContainsFunc(shells, func(s *shell) bool { return s.Volume > 0 }) {
		return ErrNoSolid
	}
	return err
}
