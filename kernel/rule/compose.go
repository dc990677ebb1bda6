package rule

import (
	"fmt"
	"slices"
	"strings"

	"brin/kernel/gmap"
)

// Then returns one rule that changes the links as r followed by next does. The
// hooks of next lie on the named nodes of r's right side, or with no names on its
// last node, and next is applied to every orbit that has darts of those nodes.
// The result has no formulas: it serves to derive the events of the sequence.
//
// A node that next creates is named after the node under its hook and its own
// name, as in n6_n2. It is an error if r's right side does not show that next matches.
func (r *Rule) Then(next *Rule, at ...string) (*Rule, error) {
	if r.plan == nil || next.plan == nil {
		return nil, fmt.Errorf("%s cannot follow %s: one of them has faults", next.Name, r.Name)
	}
	c := &composition{before: r.Left, next: next, dimension: max(r.Dimension, next.Dimension), width: r.width()}
	c.between = r.Right.freeAbove(r.Dimension, c.dimension)
	right, err := c.rewritten(at)
	if err != nil {
		return nil, fmt.Errorf("%s cannot follow %s: %w", next.Name, r.Name, err)
	}
	text := "left " + r.Left.freeAbove(r.Dimension, c.dimension).text() + "\nright " + right.text()
	both, err := Parse(r.Name+", "+next.Name, text)
	if err != nil {
		return nil, fmt.Errorf("%s and %s do not make one rule: %w", r.Name, next.Name, err)
	}
	both.Warnings = nil // they ask for formulas
	return both, nil
}

// A composition matches a rule in the right side of another as it would in a map.
// The nodes of that side take the place of darts.
type composition struct {
	before, between  Side // the sides of the first rule
	next             *Rule
	dimension, width int
	// images has for each left node of next the nodes that it matches. They are in
	// the order of the first hook's orbit, as the darts of a [Match] are.
	images [][]int
	moves  [][]move // for each node of that orbit, at each position of the hook's label
}

// A move is where a link leads from a node: to a node, or along a position of its label.
type move struct{ to, position int }

func (n *Node) move(i int) move { return move{n.Links[i], slices.Index(n.Label, i)} }

// freeAbove returns a copy of a side, raised from one dimension to another.
func (s Side) freeAbove(from, to int) Side {
	raised := slices.Clone(s)
	for n := range raised {
		raised[n].Label = slices.Clone(raised[n].Label)
		for i := from + 1; i <= to; i++ {
			raised[n].Links[i] = n
		}
	}
	return raised
}

// text writes a side as [Parse] reads it. Nodes without a name are left out.
func (s Side) text() string {
	var nodes, links []string
	for n, node := range s {
		if node.Name == "" {
			continue
		}
		text := node.Name + node.LabelText()
		if node.Hook {
			text = "*" + text
		}
		nodes = append(nodes, text)
		for i, to := range node.Links {
			if to >= n {
				links = append(links, fmt.Sprintf("%s -%d- %s", node.Name, i, s[to].Name))
			}
		}
	}
	return strings.Join(slices.Concat(nodes, links), "; ")
}

func (c *composition) rewritten(at []string) (Side, error) {
	hooks := c.next.plan.hooks
	if len(at) == 0 && len(hooks) == 1 && len(c.between) > 0 {
		at = []string{c.between[len(c.between)-1].Name}
	}
	if len(hooks) == 0 {
		return nil, fmt.Errorf("%s has no hook, so its events do not depend on what went before", c.next.Name)
	}
	if len(at) != len(hooks) {
		return nil, fmt.Errorf("it takes a node for each of its hooks: %d, not %d", len(hooks), len(at))
	}
	starts := make([]int, len(at))
	for h, name := range at {
		starts[h] = c.between.find(name)
		if starts[h] == None {
			return nil, fmt.Errorf("the right side has no node %s", name)
		}
	}
	if err := c.match(starts); err != nil {
		return nil, err
	}
	if err := c.verify(); err != nil {
		return nil, err
	}
	return c.replace()
}

func (c *composition) match(starts []int) error {
	left, hooks := c.next.Left, c.next.plan.hooks
	c.images = make([][]int, len(left))
	for h, hook := range hooks {
		c.images[hook] = []int{starts[h]}
	}
	orbit := &c.images[hooks[0]]
	for k := 0; k < len(*orbit); k++ { //nolint:intrange // the orbit grows
		c.moves = append(c.moves, nil)
		for p, i := range left[hooks[0]].Label {
			m := c.between[(*orbit)[k]].move(i)
			if m == (move{None, None}) {
				return c.unknown((*orbit)[k], i)
			}
			if m.to != None && !slices.Contains(*orbit, m.to) {
				for _, hook := range hooks {
					if err := c.extend(hook, c.images[hook][k], left[hook].Label[p]); err != nil {
						return err
					}
				}
			}
			m.to = slices.Index(*orbit, m.to)
			c.moves[k] = append(c.moves[k], m)
		}
	}
	for _, e := range c.next.plan.spread {
		for _, from := range c.images[e.from] {
			if err := c.extend(e.to, from, e.i); err != nil {
				return err
			}
		}
	}
	return nil
}

// extend lets left node n match also the node that αi links from to.
func (c *composition) extend(n, from, i int) error {
	if !c.between[from].involutions().Has(i) {
		return c.unknown(from, i)
	}
	to := c.between[from].Links[i]
	if to == None {
		return c.mismatch(n, from, i)
	}
	c.images[n] = append(c.images[n], to)
	return nil
}

func (c *composition) unknown(n, i int) error {
	return fmt.Errorf("it needs α%d of %s, which leads out of what is matched", i, c.between[n].Name)
}

func (c *composition) mismatch(n, image, i int) error {
	return fmt.Errorf("α%d of %s is not what its node %s needs", i, c.between[image].Name, c.next.Left[n].Name)
}

// translated returns the link αi of node n of a side of next, at place k of the
// orbit, as a link between the nodes that images gives for that side.
func (c *composition) translated(side Side, images [][]int, n, k, i int) move {
	own := side[n].move(i)
	if own.to != None {
		return move{images[own.to][k], None}
	}
	m := c.moves[k][own.position]
	if m.to != None {
		m.to = images[n][m.to]
	}
	return m
}

func (c *composition) verify() error {
	left, matched := c.next.Left, map[int]bool{}
	for n, images := range c.images {
		for k, image := range images {
			node := &c.between[image]
			if matched[image] {
				return fmt.Errorf("it would match the darts of %s twice", node.Name)
			}
			matched[image] = true
			for i := range c.dimension + 1 {
				want := move{image, None}
				if left[n].involutions().Has(i) {
					want = c.translated(left, c.images, n, k, i)
				} else if !c.next.needsFree(n, i) {
					continue
				}
				if !node.involutions().Has(i) {
					return c.unknown(image, i)
				}
				if node.move(i) != want {
					return c.mismatch(n, image, i)
				}
			}
		}
	}
	return nil
}

// replace returns the side after next. Its deleted nodes stay, without a name.
func (c *composition) replace() (Side, error) {
	side, right := slices.Clone(c.between), c.next.Right
	images := make([][]int, len(right))
	for n, node := range right {
		if node.Twin != None {
			images[n] = c.images[node.Twin]
			continue
		}
		for _, under := range c.images[c.next.plan.hooks[0]] {
			created := Node{Name: side[under].Name + "_" + node.Name, Label: slices.Repeat([]int{None}, c.width)}
			for side.find(created.Name) != None || c.before.find(created.Name) != None {
				created.Name += "_"
			}
			for i := range created.Links {
				created.Links[i] = None
				if i <= c.dimension {
					created.Links[i] = len(side)
				}
			}
			images[n], side = append(images[n], len(side)), append(side, created)
		}
	}
	for n, node := range c.next.Left {
		for _, image := range c.images[n] {
			if node.Twin == None {
				side[image].Name = ""
			}
			for p, i := range side[image].Label {
				if i != None && node.involutions().Has(i) {
					side[image].Label[p] = None
				}
			}
		}
	}
	return side, c.link(side, images)
}

// link writes the links of next's right side.
func (c *composition) link(side Side, images [][]int) error {
	right := c.next.Right
	for n := range right {
		for k, image := range images[n] {
			node := &side[image]
			for i := range right[n].involutions().Indices() {
				m := c.translated(right, images, n, k, i)
				node.Links[i] = m.to
				if m.position == None {
					continue
				}
				if other := node.Label[m.position]; other != None {
					return fmt.Errorf("%s would need %s at one position of its label", node.Name, names(gmap.Alphas(i, other)))
				}
				node.Label[m.position] = i
			}
		}
	}
	return nil
}
