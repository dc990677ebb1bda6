package carve

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/arrange"
	"brin/kernel/gmap"
	"brin/kernel/internal/winding"
	"brin/kernel/measure"
)

// input is the faces of the solid, and then those of the bodies. The surfaces whose
// windings are counted are the volumes, and then the bodies.
type input struct {
	Job
	arrange.Faces
	volumes     []volume
	bodyVolumes []int              // the volume that each body acts on
	sides       [][2]winding.Count // the steps of each face; a face between volumes has two
	solidFaces  int
	firstLoose  gmap.Dart // the darts from here on are the bodies'
	loose       []Made    // for each face of a body
}

const everyVolume = -1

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

func (in *input) steps(face int) []winding.Count { return in.sides[face][:] }

func (in *input) hasMaterials() bool {
	return slices.ContainsFunc(in.volumes, func(v volume) bool { return v.material != gmap.Material{} })
}

func read(tx *gmap.Tx, job Job) (*input, error) {
	in := &input{Job: job, firstLoose: tx.End()}
	shells, shellOf, err := readShells(tx.Map, job.Solid)
	if err != nil {
		return nil, err
	}
	if err := in.findVolumes(tx.Map, shells); err != nil {
		return nil, err
	}
	step := func(d gmap.Dart, number int32) winding.Count {
		if v := shellOf(d).volume; v != everyVolume {
			return winding.Count{Surface: int32(v), Number: number}
		}
		return winding.Count{}
	}
	var listed gmap.Set
	var loops []gmap.Dart
	for _, s := range shells {
		for _, d := range s.faces {
			if loops = tx.VisitLoops(loops[:0], d, gmap.Face, &listed); len(loops) == 0 {
				continue
			}
			if err := in.Add(tx.Map, tx.Forward(d)); err != nil {
				return nil, err
			}
			sides := [2]winding.Count{step(d, 1)}
			if !tx.IsFree(3, d) {
				sides[1] = step(tx.Alpha(3, d), -1)
			}
			in.sides = append(in.sides, sides)
		}
	}
	in.solidFaces = len(in.Darts)
	for _, body := range job.Bodies {
		v := everyVolume
		if len(body.Volume) > 0 {
			v = shellOf(body.Volume[0]).volume
		}
		in.bodyVolumes = append(in.bodyVolumes, v)
	}
	return in, in.addBodies(tx)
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

func (in *input) findVolumes(m *gmap.Map, shells []*shell) error {
	for _, s := range shells {
		if s.Volume > 0 {
			s.volume = len(in.volumes)
			in.volumes = append(in.volumes, volume{s, m.Material(3, s.Dart)})
		}
	}
	switch {
	case len(shells) == 0:
		in.volumes = []volume{{}}
	case len(in.volumes) == 0:
		return ErrNoSolid
	}
	for _, s := range shells {
		if s.volume == everyVolume {
			s.volume = in.volumeAround(m, s)
		}
	}
	return nil
}

// So many faces of a cavity are asked which volume they lie in. One is not enough, since
// the cavity may pass through the wall.
const cavityProbes = 16

// volumeAround returns the volume that holds most of a cavity, and of several the smallest.
func (in *input) volumeAround(m *gmap.Map, cavity *shell) int {
	isSewn := !slices.ContainsFunc(cavity.faces, func(d gmap.Dart) bool { return m.IsFree(3, d) })
	if len(in.volumes) == 1 && !isSewn {
		return 0
	}
	best, most := everyVolume, 0
	for v, around := range in.volumes {
		if isSewn && (around.outer.Volume <= -cavity.Volume || m.SameOrbit(around.outer.Dart, m.Alpha(3, cavity.Dart), gmap.Surface)) {
			continue
		}
		held := 0
		for k := range cavityProbes {
			if measure.Encloses(m, around.outer.Dart, measure.Center(m, cavity.faces[k*len(cavity.faces)/cavityProbes], gmap.Loop)) {
				held++
			}
		}
		if held > most || held == most && held > 0 && around.outer.Volume < in.volumes[best].outer.Volume {
			best, most = v, held
		}
	}
	return best
}

// addBodies puts the faces of the bodies into the map, unsewn. The arrangement then
// treats them as it does the solid's: it keeps their colours, and deletes the rest.
func (in *input) addBodies(tx *gmap.Tx) error {
	points := make(map[r3.Vec]gmap.PointRef)
	var darts []gmap.Dart
	tx.Raise(2)
	for b, body := range in.Bodies {
		for f, face := range body.Faces {
			first := tx.NewLoop(len(face.Corners))
			for k, p := range face.Corners {
				ref, known := points[p]
				if !known {
					ref = tx.NewPoint(p)
					points[p] = ref
				}
				d := first + gmap.Dart(2*k)
				tx.Place(d, ref)
				tx.Place(tx.Alpha(1, d), ref)
			}
			if face.Like != gmap.NoDart {
				tx.SetMaterial(2, first, tx.Material(2, face.Like))
			}
			darts = append(darts, first)
			in.loose = append(in.loose, Made{Body: b, Face: f})
			in.sides = append(in.sides, [2]winding.Count{{Surface: int32(len(in.volumes) + b), Number: 1}})
		}
	}
	tx.Settle()
	for _, d := range darts {
		if err := in.Add(tx.Map, d); err != nil {
			return err
		}
	}
	return nil
}

// CheckSolid returns [ErrNoSolid] if [Apply] would, given some components as its solid.
func CheckSolid(m *gmap.Map, components []gmap.Dart) error {
	shells, _, err := readShells(m, components)
	if err == nil && !slices.ContainsFunc(shells, func(s *shell) bool { return s.Volume > 0 }) {
		return ErrNoSolid
	}
	return err
}
