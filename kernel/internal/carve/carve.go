// Package carve takes bodies away from a solid and adds others, in one arrangement.
// It is how chamfer, extrude and thicken go through what is in their way.
//
// It differs from a boolean in that the bodies are no objects of the map, and that sewn
// volumes stay apart. Faces that nothing touches keep their darts.
package carve

import (
	"errors"
	"maps"
	"slices"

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
	// Round orders the bodies: those of one round are carved at once, after those of lower
	// rounds. The work grows with the cube of the number of bodies that overlap in one round.
	Round int
	Faces []Face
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

// A Result is what [Apply] made. Its Rebuilt pairs name faces of the solid only. The
// regions and sources of its Sides are those of the last round.
type Result struct {
	arrange.Sewn
	// Made lists the faces that lie on the bodies and on no face of the solid.
	Made []Made
	// IsSound says that the whole result has been checked, and [IsClean].
	IsSound bool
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
	c := &carver{Job: job, tx: tx}
	solid, err := c.readSolid()
	if err != nil {
		return Result{}, err
	}
	var result Result
	for _, bodies := range c.rounds() {
		var sewn arrange.Sewn
		if sewn, solid, err = c.carve(solid, bodies); err != nil {
			return Result{}, err
		}
		sewn.Collapsed += result.Collapsed
		result.Sewn = sewn
	}
	result.Sewn, solid, result.IsSound = c.heal(result.Sewn, solid)
	c.paint(result.Sides, solid)
	result.Rebuilt = nil
	for _, side := range result.Sides {
		origin := solid.origins[solid.faceOf[side.Dart]]
		if len(origin.faces) == 0 {
			result.Made = append(result.Made, Made{side.Dart, origin.body, origin.face})
		} else if side.Dart >= c.firstNew {
			for _, old := range origin.faces {
				result.Rebuilt = append(result.Rebuilt, [2]gmap.Dart{side.Dart, old})
			}
		}
	}
	return result, nil
}

// A carver counts the windings of these surfaces, in this order: the volumes, what has
// been removed from each and kept, and the bodies.
type carver struct {
	Job
	tx          *gmap.Tx
	firstNew    gmap.Dart
	volumes     []volume
	bodyVolumes []int // the volume that each body acts on
	// colours has the material of each dart that a face is like. A round may delete that dart.
	colours map[gmap.Dart]gmap.Material
}

const everyVolume = -1

func (c *carver) firstBody() int { return 2 * len(c.volumes) }

// rounds returns the numbers of the bodies of each round. There is at least one round.
func (c *carver) rounds() [][]int {
	numbers := make(map[int][]int)
	for k, body := range c.Bodies {
		numbers[body.Round] = append(numbers[body.Round], k)
	}
	var rounds [][]int
	for _, round := range slices.Sorted(maps.Keys(numbers)) {
		rounds = append(rounds, numbers[round])
	}
	if len(rounds) == 0 {
		return [][]int{nil}
	}
	return rounds
}

// carve does one round, and returns the faces of its result.
func (c *carver) carve(in *input, bodies []int) (arrange.Sewn, *input, error) {
	if err := c.addBodies(in, bodies); err != nil {
		return arrange.Sewn{}, nil, err
	}
	a, err := arrange.OfWithin(c.tx.Context(), &in.Mesh, c.Tolerance)
	if err != nil {
		return arrange.Sewn{}, nil, err
	}
	groups := make([]int, len(a.Volumes))
	for region, counts := range winding.Steps(in.steps).Around(a) {
		groups[region] = c.groupOf(counts)
	}
	if !slices.ContainsFunc(groups, func(group int) bool { return group != arrange.Dropped && group < len(c.volumes) }) {
		return arrange.Sewn{}, nil, ErrNothingLeft
	}
	sewn, err := a.AddTo(c.tx, arrange.Plan{Groups: groups, Merge: arrange.MergeCoplanar, Darts: in.Darts, Replace: true, KeepDimension: true, SkipFolds: true})
	if err != nil {
		return arrange.Sewn{}, nil, err
	}
	next, err := in.after(c.tx.Map, sewn, groups)
	return sewn, next, err
}

// groupOf returns the surface that is to enclose a region in the result.
func (c *carver) groupOf(counts winding.Counts) int {
	owner := arrange.Dropped
	for ; len(counts) > 0 && int(counts[0].Surface) < c.firstBody(); counts = counts[1:] {
		if counts[0].Number > 0 && owner == arrange.Dropped {
			owner = int(counts[0].Surface)
		}
	}
	switch {
	case owner >= len(c.volumes), owner == arrange.Dropped && c.KeepRemoved:
		return owner
	case owner != arrange.Dropped && c.tally(counts, owner) >= 0:
		return owner
	}
	for _, count := range counts {
		if v := max(0, c.bodyVolumes[int(count.Surface)-c.firstBody()]); v != owner && c.tally(counts, v) > 0 {
			return v
		}
	}
	if c.KeepRemoved {
		return owner + len(c.volumes)
	}
	return arrange.Dropped
}

// tally returns how many more bodies add a region to a volume than take it away.
func (c *carver) tally(bodies winding.Counts, volume int) (sum int32) {
	for _, count := range bodies {
		body := int(count.Surface) - c.firstBody()
		if v := c.bodyVolumes[body]; v != volume && v != everyVolume {
			continue
		}
		switch effect := c.Bodies[body].Effect; {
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

// paint gives each volume of the result the material of the one that it came from.
func (c *carver) paint(sides []arrange.Side, solid *input) {
	for _, side := range sides {
		if material := c.volumes[solid.surfaceOf[side.Dart]%len(c.volumes)].material; material != c.tx.Material(3, side.Dart) {
			c.tx.SetMaterial(3, side.Dart, material)
		}
	}
}
