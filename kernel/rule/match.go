package rule

import (
	"fmt"
	"slices"

	"brin/kernel/gmap"
	"brin/kernel/internal/dartmap"
)

// A Match is one place where a rule's left side lies in a map. The darts of the
// first hook's orbit are numbered from 0, and every node has one dart for each.
type Match struct {
	rule        *Rule
	size, width int
	pattern     []int32     // at k*width+p: where the link at position p leads from k
	left, right []gmap.Dart // at node*size+k

	seen    dartmap.Table
	scratch scratch
}

// Match lays the left side on a valid map, with one dart for each hook. It refuses
// if the links there are others, or if two nodes would share a dart.
func (r *Rule) Match(m *gmap.Map, hooks ...gmap.Dart) (*Match, error) {
	match := &Match{rule: r}
	if err := match.find(m, hooks); err != nil {
		return nil, err
	}
	return match, nil
}

// Left returns the darts of a left node.
func (x *Match) Left(node int) []gmap.Dart { return x.left[node*x.size:][:x.size:x.size] }

// Right returns the darts of a right node, once the match is applied.
func (x *Match) Right(node int) []gmap.Dart { return x.right[node*x.size:][:x.size:x.size] }

// Pieces cuts the matched orbit into the orbits of the links at some positions.
// It returns the piece of each dart's number, and the first number of each piece.
func (x *Match) Pieces(along Positions) (pieceOf, firsts []int32) {
	var cut pieces
	cut.find(x, along)
	return cut.of, cut.firsts
}

// pieces is a partition of the matched orbit: of gives the piece of each dart's
// number, and firsts the lowest number in each piece.
type pieces struct{ of, firsts, stack []int32 }

func (c *pieces) find(x *Match, along Positions) {
	c.of, c.firsts = resized(c.of, x.size), c.firsts[:0]
	if all := Positions(1)<<x.width - 1; along&all == all {
		clear(c.of)
		c.firsts = append(c.firsts, 0)
		return
	}
	for k := range c.of {
		c.of[k] = None
	}
	for first := range int32(x.size) {
		if c.of[first] != None {
			continue
		}
		piece := int32(len(c.firsts))
		c.of[first] = piece
		c.firsts = append(c.firsts, first)
		for c.stack = append(c.stack[:0], first); len(c.stack) > 0; {
			k := c.stack[len(c.stack)-1]
			c.stack = c.stack[:len(c.stack)-1]
			for p, to := range x.pattern[int(k)*x.width:][:x.width] {
				if along>>p&1 != 0 && c.of[to] == None {
					c.of[to] = piece
					c.stack = append(c.stack, to)
				}
			}
		}
	}
}

// resized returns a slice of that length, with any contents.
func resized[T any](s []T, length int) []T { return slices.Grow(s[:0], length)[:length] }

// find gives each left node its darts, by following the links from the hooks, and
// then checks that the map has all the other links of the left side.
func (x *Match) find(m *gmap.Map, hooks []gmap.Dart) error {
	r := x.rule
	switch {
	case r.plan == nil:
		return gmap.Refuse(nil, "the rule %s has faults", r.Name)
	case len(hooks) != len(r.plan.hooks):
		return gmap.Refuse(nil, "the rule %s takes a dart for each of its hooks: %d, not %d", r.Name, len(r.plan.hooks), len(hooks))
	}
	if err := checkDarts(m, hooks); err != nil {
		return err
	}
	x.size = 1
	if len(hooks) == 0 {
		return nil
	}
	x.readPattern(m, hooks[0])
	for h, node := range r.plan.hooks[1:] {
		x.followPattern(m, node, hooks[h+1])
	}
	for _, e := range r.plan.spread {
		to := x.Left(e.to)
		for k, d := range x.Left(e.from) {
			to[k] = m.Alpha(e.i, d)
		}
	}
	for n := range r.Left {
		if err := x.verify(m, n); err != nil {
			return err
		}
	}
	return x.verifyDistinct(m)
}

func checkDarts(m *gmap.Map, darts []gmap.Dart) error {
	if !m.Valid() {
		return gmap.Refuse(nil, "a rule applies only to a valid map")
	}
	for _, d := range darts {
		if !m.Has(d) {
			return gmap.Refuse(nil, "dart %s is not in the map", m.Label(d))
		}
	}
	return nil
}

// readPattern walks the first hook's orbit, and notes how it is linked.
func (x *Match) readPattern(m *gmap.Map, d gmap.Dart) {
	hook := x.rule.plan.hooks[0]
	node := &x.rule.Left[hook]
	orbit := m.AppendOrbit(slices.Grow(x.left[:0], 16), d, node.Orbit())
	x.size, x.width = len(orbit), len(node.Label)
	x.left = slices.Grow(orbit, (len(x.rule.Left)-1)*x.size)[:len(x.rule.Left)*x.size]
	copy(x.Left(hook), orbit)
	orbit = x.Left(hook)
	x.seen.Reset(m.End(), len(x.left))
	for k, d := range orbit {
		x.seen.Add(d, int32(hook*x.size+k))
	}
	x.pattern = resized(x.pattern, x.size*x.width)
	pattern, width, base := x.pattern, x.width, int32(hook*x.size)
	for p, i := range node.Label {
		for k, d := range orbit {
			// Record both ends of a link from its lower dart, which halves the look-ups.
			if e := m.Alpha(i, d); e == d {
				pattern[k*width+p] = int32(k)
			} else if e > d {
				to, _ := x.seen.Get(e)
				pattern[k*width+p], pattern[int(to-base)*width+p] = to-base, int32(k)
			}
		}
	}
}

// followPattern gives another hook its darts, by repeating from d the walk of the
// first hook. That works in one pass because an orbit lists each dart after one
// that it is linked to.
func (x *Match) followPattern(m *gmap.Map, node int, d gmap.Dart) {
	darts := x.Left(node)
	darts[0] = d
	for k := 1; k < x.size; k++ {
		for p, i := range x.rule.Left[node].Label {
			if from := x.pattern[k*x.width+p]; int(from) < k {
				darts[k] = m.Alpha(i, darts[from])
				break
			}
		}
	}
}

// verify checks the explicit and the implicit links of left node n against the
// map.
func (x *Match) verify(m *gmap.Map, n int) error {
	r, darts := x.rule, x.Left(n)
	node, first := &r.Left[n], r.plan.hooks[0]
	for i := range max(r.Dimension, m.Dimension()) + 1 {
		if to := node.Links[i]; to == n || r.needsFree(n, i) {
			if k := slices.IndexFunc(darts, func(d gmap.Dart) bool { return !m.IsFree(i, d) }); k >= 0 {
				return x.refuse(darts[k:k+1], "%s must be %d-free, but α%[2]d links dart %s to dart %s", node.Name, i, m.Label(darts[k]), m.Label(m.Alpha(i, darts[k])))
			}
		} else if to > n {
			for k, other := range x.Left(to) {
				if d := darts[k]; m.Alpha(i, d) != other {
					return x.refuse([]gmap.Dart{d, other}, "α%d must link %s to %s, but does not link dart %s to dart %s", i, node.Name, r.Left[to].Name, m.Label(d), m.Label(other))
				}
			}
		}
	}
	for p, i := range node.Label {
		for k := 0; k < x.size && i != None && n != first; k++ {
			if d := darts[k]; m.Alpha(i, d) != darts[x.pattern[k*x.width+p]] {
				return x.refuse([]gmap.Dart{x.Left(first)[0], d}, "%s%s at dart %s is not a copy of %s%s at dart %s (%d darts against %d)",
					node.Name, node.LabelText(), m.Label(darts[0]), r.Left[first].Name, r.Left[first].LabelText(), m.Label(x.Left(first)[0]),
					len(m.AppendOrbit(nil, darts[0], node.Orbit())), x.size)
			}
		}
	}
	return nil
}

// needsFree reports whether left node n must be i-free although the rule does not
// say so. It is silent about higher involutions, so it must not break their cycles.
func (r *Rule) needsFree(n, i int) bool {
	return i > r.Dimension && (r.Left[n].Twin == None || r.plan.relinks[n]&gmap.SewOrbit(i) != 0)
}

// verifyDistinct checks that no dart is matched twice.
func (x *Match) verifyDistinct(m *gmap.Map) error {
	left := x.rule.Left
	for n := range left {
		for k := 0; k < x.size && n != x.rule.plan.hooks[0]; k++ {
			d := x.left[n*x.size+k]
			place, found := x.seen.Add(d, int32(n*x.size+k))
			if !found {
				continue
			}
			other := int(place) / x.size
			if other == n {
				return x.refuse([]gmap.Dart{d}, "the orbit of %s is smaller than the hook's, and dart %s would be matched twice", left[n].Name, m.Label(d))
			}
			if i := slices.Index(left[n].Links[:], other); i >= 0 && m.IsFree(i, d) {
				return x.refuse([]gmap.Dart{d}, "α%d must link %s to %s, but dart %s is %[1]d-free", i, left[other].Name, left[n].Name, m.Label(d))
			}
			return x.refuse([]gmap.Dart{d}, "%s and %s would both be dart %s", left[other].Name, left[n].Name, m.Label(d))
		}
	}
	return nil
}

func (x *Match) refuse(darts []gmap.Dart, format string, args ...any) error {
	return gmap.Refuse(slices.Clone(darts), "the rule does not match: %s", fmt.Sprintf(format, args...))
}
