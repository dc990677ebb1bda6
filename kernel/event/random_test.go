package event_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/rule"
)

// randomMap has small faces sewn in every way, folds, and darts free for any involution.
func randomMap(random *rand.Rand, dimension int) *gmap.Map {
	m := maptest.RandomSurface(random, 2+random.IntN(6), 1+random.IntN(4))
	must(m.Edit(background, func(tx *gmap.Tx) error {
		tx.SetDimension(dimension)
		tx.NewDarts(random.IntN(3))
		pick := func() gmap.Dart { return gmap.Dart(random.IntN(tx.Len())) }
		for range random.IntN(4) {
			_ = tx.Unsew(random.IntN(3), pick())
		}
		for range random.IntN(24) {
			_ = tx.Sew(random.IntN(dimension+1), pick(), pick())
		}
		return nil
	}))
	return m
}

// A sketch is one side of a rule that may well be inconsistent. For each node and
// involution it has nothing, a position in the label, or a link.
type sketch map[int]map[int]use

type use struct {
	inLabel bool
	at      int // the position, or the node linked to
}

// scatter gives the nodes the involution i. Treating them alike makes cycles likely.
func (s sketch) scatter(random *rand.Rand, nodes []int, i, width int) {
	random.Shuffle(len(nodes), func(a, b int) { nodes[a], nodes[b] = nodes[b], nodes[a] })
	way, position, alike := random.IntN(5), random.IntN(max(1, width)), random.IntN(2) == 0
	for len(nodes) > 0 {
		n := nodes[0]
		if nodes = nodes[1:]; !alike {
			way, position = random.IntN(5), random.IntN(max(1, width))
		}
		switch {
		case way < 2 && width > 0 && s.labelAt(n, position) == "_":
			s[n][i] = use{true, position}
		case way < 4 && len(nodes) > 0:
			s[n][i], s[nodes[0]][i], nodes = use{at: nodes[0]}, use{at: n}, nodes[1:]
		default:
			s[n][i] = use{at: n}
		}
	}
}

func (s sketch) labelAt(n, position int) string {
	for i, u := range s[n] {
		if u == (use{true, position}) {
			return fmt.Sprint(i)
		}
	}
	return "_"
}

func (s sketch) text(nodes []int, width, hooks int) (text string) {
	for _, n := range nodes {
		label := make([]string, width)
		for p := range label {
			label[p] = s.labelAt(n, p)
		}
		if n < hooks {
			text += "*"
		}
		text += fmt.Sprintf("n%d<%s> ", n, strings.Join(label, ","))
		for i := range gmap.MaxDimension {
			if u, has := s[n][i]; has && !u.inLabel && u.at <= n {
				text += fmt.Sprintf("n%d -%d- n%d; ", n, i, u.at)
			}
		}
	}
	return text
}

func randomRuleText(random *rand.Rand) string {
	dimension := [...]int{1, 2, 2, 3, 3, 3}[random.IntN(6)]
	hookLabel := random.Perm(dimension + 1)[:random.IntN(dimension+2)]
	width, hooks := len(hookLabel), 1+random.IntN(5)/4
	left, right := sketch{}, sketch{}
	var leftNodes, rightNodes []int
	for n, matched := 0, hooks+random.IntN(3); n < matched+random.IntN(3); n++ {
		if n < matched {
			left[n], leftNodes = map[int]use{}, append(leftNodes, n)
		}
		if n >= matched || random.IntN(4) > 0 {
			right[n], rightNodes = map[int]use{}, append(rightNodes, n)
		}
	}
	for i := range dimension + 1 {
		p, sparse := slices.Index(hookLabel, i), random.IntN(2) == 0
		left.scatter(random, slices.DeleteFunc(slices.Clone(leftNodes), func(n int) bool {
			if p >= 0 && (n < hooks || random.IntN(2) == 0 && left.labelAt(n, p) == "_") {
				left[n][i] = use{true, p}
				return true
			}
			return sparse && right[n] != nil && random.IntN(3) > 0
		}), i, width)
		copied := random.IntN(2) == 0
		right.scatter(random, slices.DeleteFunc(slices.Clone(rightNodes), func(n int) bool {
			u, has := left[n][i]
			if has && copied && (u.inLabel || right[u.at] != nil) {
				right[n][i] = u
				return true
			}
			return left[n] != nil && !has
		}), i, width)
	}
	return "left " + left.text(leftNodes, width, hooks) + "\nright " + right.text(rightNodes, width, 0)
}

// randomRule returns a rule that the check accepts and that does something.
func randomRule(random *rand.Rand) (*rule.Rule, string) {
	for {
		text := randomRuleText(random)
		r, err := rule.Parse("random", text)
		if err != nil || r.Dimension < 2 && random.IntN(8) > 0 {
			continue
		}
		for n := range r.Left {
			if r.Relinks(n) != 0 {
				return r, text
			}
		}
	}
}
