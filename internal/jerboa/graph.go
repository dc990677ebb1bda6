package jerboa

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"brin/kernel/gmap"
)

// blank is the entry of a label that brin writes as "_".
const blank = "-1"

// label returns the entries of an orbit's attribute, such as "0,-1,3".
func label(orbit string) []string {
	return strings.FieldsFunc(orbit, func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
}

func orbitType(orbit string) (o gmap.OrbitType) {
	for _, entry := range label(orbit) {
		if i, err := strconv.Atoi(entry); err == nil && 0 <= i && i <= gmap.MaxDimension {
			o = o.With(i)
		}
	}
	return o
}

func orbitText(o gmap.OrbitType) string {
	var entries []string
	for i := range o.Indices() {
		entries = append(entries, strconv.Itoa(i))
	}
	return "<" + strings.Join(entries, ",") + ">"
}

// identifier makes any text a name in brin's language.
func identifier(name string) string {
	name = strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return '_'
	}, name)
	if strings.IndexFunc(name, unicode.IsLetter) != 0 {
		return "n" + name
	}
	return name
}

// keywords are the words that a node cannot be named after at the start of a line.
var keywords = strings.Fields("all left right param let point color flip require embedding set either chosen alpha")

func nodeName(name string) string {
	if slices.Contains(keywords, name) {
		return name + "_"
	}
	return identifier(name)
}

func (g *graph) has(name string) bool {
	return slices.ContainsFunc(g.Nodes, func(n node) bool { return n.Name == name })
}

// carries reports whether a node has αi, in its label or as a link.
func (g *graph) carries(name string, i int) bool {
	return slices.Contains(g.Loops, loop{i, name}) ||
		slices.ContainsFunc(g.Arcs, func(a arc) bool { return a.Involution == i && (a.A == name || a.B == name) }) ||
		slices.ContainsFunc(g.Nodes, func(n node) bool { return n.Name == name && orbitType(n.Orbit).Has(i) })
}

// dropEmptyLabels takes away labels that are blank throughout, as in a rule whose
// nodes are single darts and all have the label ⟨_⟩.
func (r *sourceRule) dropEmptyLabels() {
	for _, n := range slices.Concat(r.Left.Nodes, r.Right.Nodes) {
		if slices.ContainsFunc(label(n.Orbit), func(entry string) bool { return entry != blank }) {
			return
		}
	}
	for _, nodes := range [...][]node{r.Left.Nodes, r.Right.Nodes} {
		for k := range nodes {
			nodes[k].Orbit = ""
		}
	}
}

// dimension returns the highest involution in the graphs. brin asks by itself that
// darts be free for higher ones, where the rule would break their cycles.
func (r *sourceRule) dimension() int {
	for i := gmap.MaxDimension; i > 0; i-- {
		for _, g := range [...]*graph{&r.Left, &r.Right} {
			if slices.ContainsFunc(g.Nodes, func(n node) bool { return g.carries(n.Name, i) }) {
				return i
			}
		}
	}
	return 0
}

// complete adds the loops without which a rule breaks the condition on incident
// links. Those on the left narrow the rule to the places where it cannot leave a
// neighbour with a dangling link. It returns what it did, in clauses.
func (r *sourceRule) complete() (assumed []string) {
	for i := range r.dimension() + 1 {
		var required, created []string
		for _, n := range r.Left.Nodes {
			if !r.Left.carries(n.Name, i) && (!r.Right.has(n.Name) || r.Right.carries(n.Name, i)) {
				r.Left.Loops, required = append(r.Left.Loops, loop{i, n.Name}), append(required, nodeName(n.Name))
			}
		}
		for _, n := range r.Right.Nodes {
			if !r.Left.has(n.Name) && !r.Right.carries(n.Name, i) {
				r.Right.Loops, created = append(r.Right.Loops, loop{i, n.Name}), append(created, nodeName(n.Name))
			}
		}
		if len(required) > 0 {
			assumed = append(assumed, fmt.Sprintf("%s must be %d-free, since the original rewrites or deletes α%[2]d there without matching it", strings.Join(required, ", "), i))
		}
		if len(created) > 0 {
			assumed = append(assumed, fmt.Sprintf("the new darts of %s are %d-free, since the original gives them no α%[2]d", strings.Join(created, ", "), i))
		}
	}
	return assumed
}

// orderHooks puts the hooks first, in the order in which the rule takes their darts.
func (r *sourceRule) orderHooks() {
	order := func(n node) int {
		if k := slices.IndexFunc(r.Hooks, func(p param) bool { return p.Name == n.Name }); k >= 0 {
			return r.Hooks[k].Order
		}
		return len(r.Left.Nodes)
	}
	slices.SortStableFunc(r.Left.Nodes, func(a, b node) int { return cmp.Compare(order(a), order(b)) })
}

// lineWidth is what the rule editor shows of a line without scrolling.
const lineWidth = 44

// statement writes a graph after its keyword, or nothing if it is empty.
func (g *graph) statement(keyword string) string {
	var items []string
	for _, n := range g.Nodes {
		item := nodeName(n.Name) + "<" + strings.ReplaceAll(strings.Join(label(n.Orbit), ","), blank, "_") + ">"
		if n.Kind == "HOOK" && keyword == "left" {
			item = "*" + item
		}
		for i := range gmap.MaxDimension + 1 {
			if slices.Contains(g.Loops, loop{i, n.Name}) {
				item += "@" + strconv.Itoa(i)
			}
		}
		items = append(items, item)
	}
	for _, a := range g.Arcs {
		items = append(items, fmt.Sprintf("%s -%d- %s", nodeName(a.A), a.Involution, nodeName(a.B)))
	}
	if len(items) == 0 {
		return ""
	}
	lines := []string{fmt.Sprintf("%-5s %s", keyword, items[0])}
	for _, item := range items[1:] {
		if last := &lines[len(lines)-1]; len(*last)+len("; ")+len(item) <= lineWidth {
			*last += "; " + item
		} else {
			lines = append(lines, "      "+item)
		}
	}
	return strings.Join(lines, "\n") + "\n"
}
