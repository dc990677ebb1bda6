package feature

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"brin/kernel/gmap"
	"brin/kernel/internal/lensattr"
	"brin/kernel/lens"
	"brin/kernel/measure"
)

// A Feature is a node of the hierarchy. The bodies are its roots, and are not listed.
type Feature struct {
	// Number is above 0. Parent is that of the feature that it stands on, or 0 for a body.
	Number, Parent int
	// Kind is "boss", "pocket", "through-hole" or "handle", or "feature" if that is not known.
	Kind string
	// Level is 1 on a body, 2 on such a feature, and so on.
	Level int
	// Faces has a dart of each of its own faces, without those of the features on it.
	Faces []gmap.Dart
	// IsAside is true while dummy faces close it.
	IsAside bool
}

// A label is what a face knows of its feature. That of a body's face is zero.
type label struct {
	number, parent int
	kind           string
}

func labelOf(m *gmap.Map, d gmap.Dart) (l label) {
	if text := m.Attribute(lensattr.Feature, d); text != "" {
		if _, err := fmt.Sscan(text, &l.number, &l.parent, &l.kind); err != nil || l.number < 1 {
			return label{}
		}
	}
	return l
}

func (l label) putOn(tx *gmap.Tx, faces ...gmap.Dart) {
	text := ""
	if l.number != 0 {
		text = lensattr.FeatureText(l.number, l.parent, l.kind)
	}
	for _, d := range faces {
		tx.SetAttribute(lensattr.Feature, d, text)
	}
}

func kindOf(sticksOut bool, feet int) string {
	switch {
	case sticksOut && feet > 1:
		return "handle"
	case sticksOut:
		return "boss"
	case feet > 1:
		return "through-hole"
	}
	return "pocket"
}

// Tree returns the features of a map, each followed by those that stand on it. They are
// those that [Find] has found or [Abstract] has set aside, now or earlier.
func Tree(m *gmap.Map) (tree []Feature) {
	if !slices.Contains(m.Attributes(), lensattr.Feature) {
		return nil
	}
	byNumber := make(map[int]*Feature)
	for d := range m.Cells(2) {
		l := labelOf(m, d)
		if l.number == 0 {
			continue
		}
		if byNumber[l.number] == nil {
			byNumber[l.number] = &Feature{Number: l.number, Parent: l.parent, Kind: l.kind}
		}
		f := byNumber[l.number]
		_, isDummy := Home(m, d)
		f.Faces, f.IsAside = append(f.Faces, d), f.IsAside || isDummy
	}
	numbers := slices.Sorted(maps.Keys(byNumber))
	children := make(map[int][]int)
	for _, number := range numbers {
		f := byNumber[number]
		if byNumber[f.Parent] == nil {
			f.Parent = 0 // an edit has deleted it
		}
		children[f.Parent] = append(children[f.Parent], number)
	}
	var list func(number, level int)
	list = func(number, level int) {
		if f := byNumber[number]; f.Level == 0 {
			f.Level = level
			tree = append(tree, *f)
			for _, child := range children[number] {
				list(child, level+1)
			}
		}
	}
	// Only a file that was written by hand has features that are their own ancestors.
	for _, number := range slices.Concat(children[0], numbers) {
		list(number, 1)
	}
	return tree
}

func nextNumber(tree []Feature) int {
	highest := 0
	for _, f := range tree {
		highest = max(highest, f.Number)
	}
	return highest + 1
}

// hostsOf tells, for each dart on the rim of some faces, a dart of the face beyond it. That
// one is on the face's outline if it can be, since a ring leaves with the feature.
func hostsOf(m *gmap.Map, darts []gmap.Dart, taken *gmap.Set) map[gmap.Dart]gmap.Dart {
	hosts, outlines := make(map[gmap.Dart]gmap.Dart), make(map[gmap.Dart]gmap.Dart)
	for _, d := range darts {
		across := m.Alpha(2, d)
		if taken.Has(across) {
			continue
		}
		if _, isKnown := outlines[across]; !isKnown {
			first := lens.FaceOf(m, across).Loops[0].First
			for e := range m.Orbit(across, gmap.Loop) {
				outlines[e] = first
			}
		}
		hosts[d] = outlines[across]
	}
	return hosts
}

// enrol enters a shell that has just been cut out into the tree, unless it is there already.
func enrol(tx *gmap.Tx, shell gmap.Dart, hosts map[gmap.Dart]gmap.Dart) {
	tree := Tree(tx.Map)
	levels := map[int]int{0: 0}
	for _, f := range tree {
		levels[f.Number] = f.Level
	}
	var own gmap.Set
	darts := tx.Visit(nil, shell, gmap.Surface, &own)
	// The parent is the deepest of the features that it stands on.
	host, rim := gmap.NoDart, gmap.NoDart
	for _, d := range darts {
		if beyond, isOnRim := hosts[d]; isOnRim && tx.Has(beyond) && !own.Has(beyond) &&
			(host == gmap.NoDart || levels[labelOf(tx.Map, beyond).number] > levels[labelOf(tx.Map, host).number]) {
			host, rim = beyond, d
		}
	}
	if host == gmap.NoDart {
		return
	}
	// The dummy faces that were just made have no label yet.
	var dummies, faces []gmap.Dart
	for _, d := range tx.Distinct(darts, gmap.Face) {
		if _, isDummy := Home(tx.Map, d); isDummy && labelOf(tx.Map, d).number == 0 {
			dummies = append(dummies, d)
		} else {
			faces = append(faces, d)
		}
	}
	was, parent := labelOf(tx.Map, rim), labelOf(tx.Map, host)
	l := was
	if was.number == 0 || was.number == parent.number {
		l = label{nextNumber(tree), parent.number, kindOf(measure.ShellOf(tx.Map, shell).Volume > 0, len(dummies))}
		adopt(tx, tree, &own, was.number, l.number)
	}
	l.putOn(tx, slices.DeleteFunc(faces, func(d gmap.Dart) bool { return labelOf(tx.Map, d).number != was.number })...)
	l.putOn(tx, dummies...)
	dropAnchors(tx, l.number, host, dummies)
}

// adopt gives a new parent to the features that stand on some faces, in place or aside.
func adopt(tx *gmap.Tx, tree []Feature, faces *gmap.Set, oldParent, newParent int) {
	for _, f := range tree {
		foot := f.Faces[0]
		if f.IsAside {
			foot = findAnchor(tx.Map, f.Number, 0)
		}
		if f.Parent == oldParent && foot != gmap.NoDart && faces.Has(foot) {
			label{f.Number, newParent, f.Kind}.putOn(tx, f.Faces...)
		}
	}
}

// byLevel sorts features so that each comes before those that stand on it.
func byLevel(tree []Feature) []Feature {
	return slices.SortedStableFunc(slices.Values(tree), func(a, b Feature) int { return cmp.Compare(a.Level, b.Level) })
}
