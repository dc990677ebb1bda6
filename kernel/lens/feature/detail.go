package feature

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
	"brin/kernel/lens"
	"brin/kernel/measure"
)

// A patch is the faces that can be reached from each other without crossing a ring.
type patch struct {
	faces []gmap.Dart
	// feet has a half-edge of each ring, in a face of another patch, that it stands on.
	feet []gmap.Dart
}

// Find enters into the tree each boss, pocket, through-hole and handle of some shells that
// stands on rings, and returns how many were not there yet. No cell changes. It refuses
// a shell that is not closed.
func Find(tx *gmap.Tx, shells []gmap.Dart) (found int, err error) {
	if err := tx.Check(shells...); err != nil {
		return 0, err
	}
	darts := tx.Expand(shells, gmap.Surface)
	for _, d := range darts {
		if tx.IsFree(0, d) || tx.IsFree(1, d) || tx.IsFree(2, d) {
			return 0, gmap.Refuse([]gmap.Dart{d}, "the shell of dart %s is not closed, and features are found on solids", tx.Label(d))
		}
	}
	patches, patchOf := patchesOf(tx.Map, darts)
	number := nextNumber(Tree(tx.Map))
	// A patch is entered after all that it stands on. Those that stand on each other never are.
	levels := make(map[*patch]int)
	for entered := true; entered; {
		entered = false
		for _, p := range patches {
			isWaiting := func(foot gmap.Dart) bool { return levels[patchOf[foot]] == 0 }
			if levels[p] != 0 || slices.ContainsFunc(p.feet, isWaiting) {
				continue
			}
			if levels[p], entered = 1, true; len(p.feet) == 0 {
				continue
			}
			foot := slices.MaxFunc(p.feet, func(a, b gmap.Dart) int { return levels[patchOf[a]] - levels[patchOf[b]] })
			levels[p] += levels[patchOf[foot]]
			if p.enter(tx, foot, number+found) {
				found++
			}
		}
	}
	return found, nil
}

// enter labels a patch as a child of the feature that one of its feet is in. It reports
// whether it has taken the number, which it does not if it is a feature already.
func (p *patch) enter(tx *gmap.Tx, foot gmap.Dart, number int) (isNew bool) {
	wall, parent := tx.Alpha(2, foot), labelOf(tx.Map, foot)
	was := labelOf(tx.Map, wall)
	l := label{was.number, parent.number, was.kind}
	if isNew = was.number == 0 || was.number == parent.number || was.number == parent.parent; isNew {
		// A wall of a boss faces away from the ring's inside, and so against the way into the host's face.
		along := r3.Sub(tx.Point(tx.Alpha(0, foot)), tx.Point(foot))
		intoHost := r3.Cross(measure.Normal(tx.Map, foot), along)
		l = label{number, parent.number, kindOf(r3.Dot(measure.Normal(tx.Map, wall), intoHost) > 0, len(p.feet))}
	}
	l.putOn(tx, slices.DeleteFunc(slices.Clone(p.faces), func(d gmap.Dart) bool { return labelOf(tx.Map, d).number != was.number })...)
	return isNew
}

func patchesOf(m *gmap.Map, darts []gmap.Dart) (patches []*patch, patchOf map[gmap.Dart]*patch) {
	rings := ringFinder{m: m}
	patchOf = make(map[gmap.Dart]*patch)
	var seen gmap.Set
	for _, first := range darts {
		members := m.Visit(nil, first, gmap.Loop, &seen)
		if len(members) == 0 {
			continue
		}
		p := new(patch)
		for k := 0; k < len(members); k++ { // members grows
			d := members[k]
			if across := m.Alpha(2, d); !rings.has(d) && !rings.has(across) {
				members = m.Visit(members, across, gmap.Loop, &seen)
			}
			patchOf[d] = p
		}
		p.faces, patches = m.Distinct(members, gmap.Loop), append(patches, p)
	}
	for _, ring := range rings.rings {
		if !isRealRing(ring) {
			continue
		}
		if standing := patchOf[m.Alpha(2, ring.First)]; standing != patchOf[ring.First] {
			standing.feet = append(standing.feet, ring.First)
		}
	}
	return patches, patchOf
}

// isRealRing is false of a lone vertex in a face.
func isRealRing(ring lens.Loop) bool { return len(ring.HalfEdges) > 0 }

// gap is the room between a body and the features that are set beside it, as a share of
// its diagonal.
const gap = 0.15

// ShowLevel puts back every feature of the tree up to a level, and sets aside each deeper
// one, beside its body along x. At level 0 the bodies are bare. The tolerance is that of
// [Refine].
func ShowLevel(tx *gmap.Tx, level int, tolerance float64) error {
	if err := tx.Check(); err != nil {
		return err
	}
	// Putting a feature back or aside makes and deletes faces, so each is looked up afresh.
	present := func(number int) (Feature, []Feature, bool) {
		tree := Tree(tx.Map)
		k := slices.IndexFunc(tree, func(f Feature) bool { return f.Number == number })
		if k < 0 {
			return Feature{}, nil, false
		}
		end := k + 1
		for end < len(tree) && tree[end].Level > tree[k].Level {
			end++
		}
		return tree[k], tree[k:end], true
	}
	order := byLevel(Tree(tx.Map))
	for _, wanted := range order {
		if f, _, exists := present(wanted.Number); exists && f.IsAside && f.Level <= level {
			if _, err := Refine(tx, f.Faces[0], true, tolerance); err != nil {
				return err
			}
			tx.Settle()
		}
	}
	order = byLevel(Tree(tx.Map))
	offsets := make(map[int]r3.Vec)
	for _, f := range order {
		body := measure.Bounds(tx.Map, tx.AppendOrbit(nil, f.Faces[0], gmap.Surface))
		offsets[f.Number] = r3.Vec{X: float64(f.Level) * (body.Max.X - body.Min.X + gap*body.Diagonal())}
	}
	for _, wanted := range slices.Backward(order) {
		if f, branch, exists := present(wanted.Number); exists && !f.IsAside && f.Level > level {
			if _, err := Abstract(tx, facesOf(tx.Map, branch), offsets[f.Number]); err != nil {
				return err
			}
		}
	}
	return nil
}

// facesOf takes a feature and those below it, and returns the faces that go aside with it.
// Those are its own, and those that later edits have put among them and that have no label.
func facesOf(m *gmap.Map, branch []Feature) []gmap.Dart {
	grown := Grow(m, branch[0].Faces)
	isForeign := func(d gmap.Dart) bool {
		number := labelOf(m, d).number
		return number != 0 && !slices.ContainsFunc(branch, func(f Feature) bool { return f.Number == number })
	}
	if slices.ContainsFunc(grown, isForeign) {
		return branch[0].Faces
	}
	return grown
}
