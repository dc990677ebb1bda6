package codec

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"brin/kernel/gmap"
	"brin/kernel/internal/identity"
	"brin/kernel/object"
)

// Names are those of the objects of a map, for a writer. The zero value has none.
type Names struct {
	// All has the names, after "" for all that has none.
	All []string
	// indices has for each dart the index of its name.
	indices []int32
}

// NamesOf returns the names in the order of the objects.
func NamesOf(m *gmap.Map) Names {
	n := Names{All: []string{""}}
	if !identity.InUse(m) {
		return n
	}
	n.indices = make([]int32, m.End())
	for _, o := range object.All(m) {
		if o.Name == "" {
			continue
		}
		for _, d := range m.Expand(o.Components(), gmap.Component) {
			n.indices[d] = int32(len(n.All))
		}
		n.All = append(n.All, oneLine(o.Name))
	}
	return n
}

// Index returns where in All the name of d's object is.
func (n Names) Index(d gmap.Dart) int {
	if n.indices == nil {
		return 0
	}
	return int(n.indices[d])
}

// Sort returns, for each name of All, those of some darts that have it.
func (n Names) Sort(darts []gmap.Dart) [][]gmap.Dart {
	if len(n.All) == 1 {
		return [][]gmap.Dart{darts}
	}
	sorted := make([][]gmap.Dart, len(n.All))
	for _, d := range darts {
		sorted[n.Index(d)] = append(sorted[n.Index(d)], d)
	}
	return sorted
}

// ReportLoss is for a format that cannot hold the names.
func (n Names) ReportLoss(report *Report) {
	report.WarnOf(len(n.All)-1, "object", "left out the names of %s")
}

func oneLine(name string) string {
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, name))
}

// A Namer names the objects of a map that is being read. Components that get the same name
// are one object.
type Namer struct {
	tx       *gmap.Tx
	register *identity.Register
	ids      map[string]identity.ID
}

// NewNamer takes a transaction whose links are all made.
func NewNamer(tx *gmap.Tx) *Namer {
	n := &Namer{tx, identity.NewRegister(tx.Map, tx.End()), make(map[string]identity.ID)}
	if identity.InUse(tx.Map) {
		for d := range tx.Representatives(gmap.Component) {
			id := identity.Of(tx.Map, d)
			n.ids[id.Name()] = id
		}
	}
	return n
}

// Name names the component of d, unless it has a name already.
func (n *Namer) Name(d gmap.Dart, name string) {
	if name == "" || identity.Of(n.tx.Map, d) != identity.None {
		return
	}
	if n.ids[name] == identity.None {
		n.ids[name] = n.register.New(oneLine(name))
	}
	identity.Set(n.tx, []gmap.Dart{d}, n.ids[name])
}

// NameRuns give names to the items of a list, such as its faces, as a file does that has a
// name above each run of them.
type NameRuns []nameRun

type nameRun struct {
	from int
	name string
}

// Begin gives a name to the items from an index on.
func (r *NameRuns) Begin(index int, name string) {
	if name != r.At(index) {
		*r = append(*r, nameRun{index, name})
	}
}

// At returns the name of an item.
func (r NameRuns) At(index int) string {
	after, _ := slices.BinarySearchFunc(r, index+1, func(run nameRun, index int) int { return cmp.Compare(run.from, index) })
	if after == 0 {
		return ""
	}
	return r[after-1].name
}
