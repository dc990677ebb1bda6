package rule

import (
	"fmt"
	"slices"

	"brin/kernel/gmap"
)

// check tests three groups of conditions, and returns the faults of the first
// group that has any. Form makes the rule well defined. The conditions on incident
// links keep each αi an involution, and those on cycles keep αiαj an involution
// for j ≥ i+2.
func (r *Rule) check() Faults {
	for _, group := range [...]func() Faults{r.checkForm, r.checkIncidentLinks, r.checkCycles} {
		if faults := group(); len(faults) > 0 {
			return faults
		}
	}
	return nil
}

func (n *Node) fault(condition, format string, args ...any) Fault {
	return n.at.fault(n.Name, "%s: %s %s", condition, n.Name, fmt.Sprintf(format, args...))
}

func (r *Rule) checkForm() (faults Faults) {
	fail := func(n *Node, format string, args ...any) { faults = append(faults, n.fault("form", format, args...)) }
	for _, part := range r.Left.Orbits(gmap.Component) {
		hooks := slices.DeleteFunc(slices.Clone(part.Nodes), func(n int) bool { return !r.Left[n].Hook })
		if len(hooks) == 0 {
			fail(&r.Left[part.Nodes[0]], "is not linked to a hook: mark one node of each connected part of the left side with *")
		} else if len(hooks) > 1 {
			fail(&r.Left[hooks[1]], "is a hook, but is linked to the hook %s: a connected part has only one", r.Left[hooks[0]].Name)
		}
	}
	if len(faults) > 0 {
		return faults
	}
	for _, n := range slices.Concat(r.Left, r.Right) {
		switch {
		case len(n.Label) == r.width():
		case len(r.Left) == 0:
			fail(&n, "has the label %s, but without a left side there is no orbit to copy: labels must be empty", n.LabelText())
		case n.Label == nil:
			fail(&n, "has no label, but needs one of length %d, as the hook has", r.width())
		default:
			fail(&n, "has a label of length %d, but the hook's has length %d", len(n.Label), r.width())
		}
		if n.Hook && slices.Contains(n.Label, None) {
			fail(&n, "is a hook, so its label cannot have a blank")
		}
		for p, i := range n.Label {
			if i != None && slices.Index(n.Label, i) < p {
				fail(&n, "has α%d twice in its label", i)
			} else if i != None && n.Links[i] != None {
				fail(&n, "has α%d both in its label and as a link", i)
			}
		}
	}
	return faults
}

// width returns the length of the labels.
func (r *Rule) width() int {
	if n := slices.IndexFunc(r.Left, func(n Node) bool { return n.Hook }); n != None {
		return len(r.Left[n].Label)
	}
	return 0
}

func (r *Rule) checkIncidentLinks() (faults Faults) {
	const condition = "incident links"
	all := gmap.Component.UpTo(r.Dimension)
	for _, n := range r.Left {
		if missing := all &^ n.involutions(); n.Twin == None && missing != 0 {
			faults = append(faults, n.fault(condition, "is deleted but does not match %s: a neighbour could be left linked to nothing", names(missing)))
		}
	}
	for _, n := range r.Right {
		if n.Twin == None {
			if missing := all &^ n.involutions(); missing != 0 {
				faults = append(faults, n.fault(condition, "is created without %s: give it a label entry, a link, or @ to leave it free", names(missing)))
			}
			continue
		}
		was := r.Left[n.Twin].involutions()
		if lost := was &^ n.involutions(); lost != 0 {
			faults = append(faults, n.fault(condition, "has %s on the left but not on the right: link it, or leave it free with @", names(lost)))
		}
		if gained := n.involutions() &^ was; gained != 0 {
			faults = append(faults, n.fault(condition, "has %s on the right but not on the left: only a matched link can be rewritten", names(gained)))
		}
	}
	return faults
}

// names writes "α0", "α0 and α2" or "α0, α1 and α2".
func names(o gmap.OrbitType) (text string) {
	indices := slices.Collect(o.Indices())
	for k, i := range indices {
		if k == len(indices)-1 && k > 0 {
			text += " and "
		} else if k > 0 {
			text += ", "
		}
		text += fmt.Sprintf("α%d", i)
	}
	return text
}

func (r *Rule) checkCycles() (faults Faults) {
	for i := range r.Dimension + 1 {
		for j := i + 2; j <= r.Dimension; j++ {
			condition := fmt.Sprintf("cycle α%dα%dα%[1]dα%[2]d", i, j)
			for n, node := range r.Right {
				if node.Twin == None || r.gapInCycle(r.Left, node.Twin, i, j) == "" {
					if gap := r.gapInCycle(r.Right, n, i, j); gap != "" {
						faults = append(faults, node.fault(condition, "would not close it: %s", gap))
					}
				} else if changed := r.Relinks(node.Twin) & gmap.Alphas(i, j); changed != 0 {
					faults = append(faults, node.fault(condition, "changes %s, but the left side does not match the whole cycle: %s",
						names(changed), r.gapInCycle(r.Left, node.Twin, i, j)))
				}
			}
		}
	}
	return faults
}

// gapInCycle returns "" if αiαjαiαj leads every dart of a node back to itself in
// every match. Otherwise it returns the reason why it may not.
func (r *Rule) gapInCycle(side Side, n, i, j int) string {
	node := &side[n]
	if missing := gmap.Alphas(i, j) &^ node.involutions(); missing != 0 {
		return fmt.Sprintf("%s has no %s", node.Name, names(missing))
	}
	if node.Links[i] == None || node.Links[i] == n && node.Links[j] != None {
		i, j = j, i
	}
	// Now, if one of the two leads to another node, αi does.
	a, b := node.Links[i], node.Links[j]
	switch {
	case a == None: // both links are implicit
		p, q := slices.Index(node.Label, i), slices.Index(node.Label, j)
		if !r.commute(p, q) {
			hook := &r.Left[r.Left.Hooks()[0]]
			return fmt.Sprintf("its α%d and α%d are copies of the hook's α%d and α%d, which need not commute", j, i, hook.Label[q], hook.Label[p])
		}
	case b == None: // αi is explicit and αj implicit
		if p := slices.Index(node.Label, j); side[a].Label[p] != j {
			return fmt.Sprintf("α%d links it to %s, which does not have %d at position %d of its label too", i, side[a].Name, j, p+1)
		}
	case b == n: // αi is explicit, and the node is j-free
		if side[a].Links[j] != a {
			return fmt.Sprintf("it is %d-free and α%d links it to %s, which is not", j, i, side[a].Name)
		}
	case side[a].Links[j] == None || side[a].Links[j] != side[b].Links[i]:
		return fmt.Sprintf("α%d of %s and α%d of %s are not links to one node", j, side[a].Name, i, side[b].Name)
	}
	return ""
}

// commute reports whether the links at two positions commute in every match. Each
// left node is a copy of the matched orbit in a valid map, so it is enough that
// one of them has involutions at least two apart at those positions.
func (r *Rule) commute(p, q int) bool {
	return slices.ContainsFunc(r.Left, func(n Node) bool {
		i, j := n.Label[p], n.Label[q]
		return i != None && j != None && max(i, j)-min(i, j) >= 2
	})
}
