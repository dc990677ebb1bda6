// Package carve takes bodies away from a solid and adds others, in one arrangement.
// It is how chamfer, extrude and thicken go through what is in their way.
//
// It differs from a boolean in that the bodies are no objects of the map, and that sewn
// volumes stay apart. Faces that nothing touches keep their darts.
package carve

import (
	"errors"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/arrange"
	"brin/kernel/gmap"
	"brin/kernel/internal/winding"
)

// The callers word these for their users. After either, the edit or the attempt must fail.
var (
	ErrNoSolid     = errors.New("the surface is open, has no inside, or faces inwards")
	ErrNothingLeft = errors.New("nothing of the solid would be left")
)

// An Effect is what a body does to the solid.
type Effect int

const (
	// Removes takes away what the body winds around positively.
	Removes Effect = iota
	// Adds adds what the body winds around positively.
	Adds
	// Signed adds what it winds around positively, and takes away what negatively.
	Signed
)

// A Body is a closed surface whose faces run anticlockwise as seen from outside. It may
// pass through itself, and may be a heap of closed cells. Faces meet where their corners
// have the same coordinates. Each must be a simple polygon, and may have bridges.
type Body struct {
	Effect Effect
	// Volume has a dart of the one volume that the body acts on, or is empty. Then a body
	// takes from every volume, and adds to the first.
	Volume []gmap.Dart
	Faces  []Face
}

// A Face of a body has the colour of the face of Like, unless that is [gmap.NoDart].
type Face struct {
	Corners []r3.Vec
	Like    gmap.Dart
}

// Add appends a face. It leaves out a corner that repeats the one before it, and a
// face that has fewer than three left.
func (b *Body) Add(like gmap.Dart, corners ...r3.Vec) {
	var kept []r3.Vec
	for k, p := range corners {
		if p != corners[(k+1)%len(corners)] {
			kept = append(kept, p)
		}
	}
	if len(kept) > 2 {
		b.Faces = append(b.Faces, Face{kept, like})
	}
}

// A Job is the input of [Apply].
type Job struct {
	// Solid has a dart of each component of the solid, its cavities too. It may pass through
	// itself, and then is what it winds around positively. So with no bodies, the job
	// untangles it. With no solid, the bodies make a new one.
	Solid  []gmap.Dart
	Bodies []Body
	// KeepRemoved leaves what is taken away as volumes of their own, sewn by α3. The solid
	// as a whole then keeps its shape, so nothing is added outside it.
	KeepRemoved bool
	// Tolerance is the distance within which things coincide, if that is more than rounding.
	Tolerance float64
}

// A Result is what [Apply] made. Its Rebuilt pairs name faces of the solid only.
type Result struct {
	arrange.Sewn
	// Made lists the faces that lie on the bodies and on no face of the solid.
	Made []Made
}

// Made is a face of the result, with the face of a body that it is a part of.
type Made struct {
	Dart       gmap.Dart
	Body, Face int
}

// Apply replaces the solid by the result. Where bodies overlap, each that removes counts
// against each that adds: the solid is removed where more remove, and grows where more add.
// What is added never displaces another volume that stays.
func Apply(tx *gmap.Tx, job Job) (Result, error) {
	if err := tx.Check(job.Solid...); err != nil {
		return Result{}, err
	}
	tx.Settle()
	in, err := read(tx, job)
	if err != nil {
		return Result{}, err
	}
	a, err := arrange.OfWithin(tx.Context(), &in.Mesh, job.Tolerance)
	if err != nil {
		return Result{}, err
	}
	groups, isEmpty := make([]int, len(a.Volumes)), true
	for region, counts := range winding.Steps(in.steps).Around(a) {
		groups[region] = in.groupOf(counts)
		isEmpty = isEmpty && (groups[region] == arrange.Dropped || groups[region] >= len(in.volumes))
	}
	if isEmpty {
		return Result{}, ErrNothingLeft
	}
	sewn, err := a.AddTo(tx, arrange.Plan{Groups: groups, Merge: arrange.MergeCoplanar, Darts: in.Darts, Replace: true, KeepDimension: true})
	if err != nil {
		return Result{}, err
	}
	if in.hasMaterials() {
		for _, volume := range sewn.Volumes(tx.Map) {
			tx.SetMaterial(3, volume.Dart, in.volumes[groups[volume.Region]%len(in.volumes)].material)
		}
	}
	return in.result(sewn), nil
}

// groupOf returns the volume that a region belongs to in the result. What is removed
// from volume v and kept has the number v plus the number of volumes.
func (in *input) groupOf(counts winding.Counts) int {
	owner := arrange.Dropped
	for ; len(counts) > 0 && int(counts[0].Surface) < len(in.volumes); counts = counts[1:] {
		if counts[0].Number > 0 && owner == arrange.Dropped {
			owner = int(counts[0].Surface)
		}
	}
	if owner == arrange.Dropped && in.KeepRemoved || owner != arrange.Dropped && in.tally(counts, owner) >= 0 {
		return owner
	}
	for _, count := range counts {
		if v := max(0, in.bodyVolumes[int(count.Surface)-len(in.volumes)]); v != owner && in.tally(counts, v) > 0 {
			return v
		}
	}
	if in.KeepRemoved {
		return owner + len(in.volumes)
	}
	return arrange.Dropped
}

// tally returns how many more bodies add a region to a volume than take it away.
func (in *input) tally(bodies winding.Counts, volume int) (sum int32) {
	for _, count := range bodies {
		body := int(count.Surface) - len(in.volumes)
		if v := in.bodyVolumes[body]; v != volume && v != everyVolume {
			continue
		}
		switch effect := in.Bodies[body].Effect; {
		case effect == Signed:
			sum += count.Number
		case count.Number > 0 && effect == Adds:
			sum++
		case count.Number > 0:
			sum--
		}
	}
	return sum
}

func (in *input) result(sewn arrange.Sewn) Result {
	var old gmap.Set
	rebuilt := sewn.Rebuilt[:0]
	for _, pair := range sewn.Rebuilt {
		if pair[1] < in.firstLoose {
			rebuilt = append(rebuilt, pair)
			old.Add(pair[0])
		}
	}
	sewn.Rebuilt = rebuilt
	result := Result{Sewn: sewn}
	for _, side := range sewn.Sides {
		if loose := side.Source - in.solidFaces; loose >= 0 && !old.Has(side.Dart) {
			made := in.loose[loose]
			made.Dart = side.Dart
			result.Made = append(result.Made, made)
		}
	}
	return result
}
