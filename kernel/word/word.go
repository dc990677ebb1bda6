// Package word turns plane models, such as a b a^-1 b^-1 for the torus, into
// maps and back.
//
// A word lists the sides of a face in order, and commas part several faces. An
// edge is one letter with any digits after it. Sides with the same letter are
// sewn so that their arrows agree; a letter used once lies on the boundary. An
// inverse is written a^-1, a⁻¹ or a', or as A in a word that marks none otherwise.
package word

import (
	"strconv"
	"strings"

	"brin/kernel/gmap"
)

// Add adds the faces of a word, without points, and returns a dart of each. It
// refuses a word that it cannot read, and a letter used more than twice.
func Add(tx *gmap.Tx, text string) ([]gmap.Dart, error) {
	if err := tx.Check(); err != nil {
		return nil, err
	}
	faces, err := parse(text)
	if err != nil {
		return nil, err
	}
	tx.Raise(2)
	firsts := make([]gmap.Dart, len(faces))
	tails := make(map[string]gmap.Dart) // where each letter's first arrow starts
	for f, face := range faces {
		firsts[f] = tx.NewLoop(len(face))
		for k, side := range face {
			tail := firsts[f] + gmap.Dart(2*k)
			if side.inverse {
				tail = tx.Alpha(0, tail)
			}
			switch twin, used := tails[side.name]; {
			case !used:
				tails[side.name] = tail
			case tx.IsFree(2, twin):
				tx.Link(2, twin, tail)
				tx.Link(2, tx.Alpha(0, twin), tx.Alpha(0, tail))
			default:
				return nil, gmap.Refuse(nil, "%s is used more than twice, but an edge of a surface lies on two sides at most", side.name)
			}
		}
	}
	return firsts, nil
}

// Of returns a word for the surface of d, beginning at d. It refuses an invalid
// map, a face that is not closed, and an edge folded onto itself.
func Of(m *gmap.Map, d gmap.Dart) (string, error) {
	if err := m.CheckDarts(d); err != nil {
		return "", err
	}
	if !m.Valid() {
		return "", gmap.Refuse(nil, "the map is not valid, so it has no word")
	}
	var faces []string
	second := make(map[gmap.Dart]string) // how the other side of each named edge reads
	edges := 0
	for _, first := range m.Distinct(m.AppendOrbit(nil, d, gmap.Surface), gmap.Loop) {
		if m.IsOpen(first) {
			return "", gmap.Refuse([]gmap.Dart{first}, "the face of dart %s is not closed", m.Label(first))
		}
		var sides []string
		for e := range m.Corners(first) {
			if m.Alpha(2, e) == m.Alpha(0, e) {
				return "", gmap.Refuse([]gmap.Dart{e}, "the edge of dart %s is folded onto itself; split it first", m.Label(e))
			}
			side, named := second[e]
			if !named {
				side = edgeName(edges)
				edges++
				second[m.Alpha(2, e)] = side
				second[m.Follow(e, 2, 0)] = side + "^-1"
			}
			sides = append(sides, side)
		}
		faces = append(faces, strings.Join(sides, " "))
	}
	return strings.Join(faces, ", "), nil
}

// edgeName counts a…z, a1…z1, and so on.
func edgeName(k int) string {
	name := string(rune('a' + k%26))
	if k >= 26 {
		name += strconv.Itoa(k / 26)
	}
	return name
}
