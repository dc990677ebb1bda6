package sgc

import (
	"cmp"
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"slices"
	"strings"

	"brin/kernel/gmap"
	"brin/kernel/lens"
	"brin/kernel/measure"
)

// A set tells, from the objects that a volume lies in, whether it is selected.
type set func(owners []string) bool

// Select makes active those volumes of the components of some darts that lie in
// a set such as "(A | B) - C", with their faces, edges and vertices. All else
// becomes inactive, but for faces that dangle. It returns a dart of each active volume.
//
// The operators are | or + for union, & for intersection, - for difference and ^
// for either but not both. & binds first, and the others go from left to right.
func Select(tx *gmap.Tx, darts []gmap.Dart, expression string) ([]gmap.Dart, error) {
	if err := tx.Check(darts...); err != nil {
		return nil, err
	}
	all := withNested(tx.Map, darts)
	volumes, known := tx.Distinct(all, gmap.Volume), make(map[string]bool)
	for _, d := range volumes {
		for _, name := range Owners(tx.Map, d) {
			known[name] = true
		}
	}
	if len(known) == 0 {
		return nil, gmap.Refuse(darts, "these volumes do not know which objects they lie in: subdivide them first")
	}
	selected, err := parse(expression, known)
	if err != nil {
		return nil, err
	}
	var active []gmap.Dart
	for _, d := range volumes {
		keep := selected(Owners(tx.Map, d))
		lens.SetActive(tx, 3, d, keep)
		if keep {
			active = append(active, d)
		}
	}
	var closure gmap.Set
	for _, d := range active {
		tx.Visit(nil, d, gmap.Volume, &closure)
	}
	for _, d := range danglingFaces(tx.Map, all) {
		if lens.IsActive(tx.Map, 2, d) {
			tx.Visit(nil, d, gmap.Face, &closure)
		}
	}
	for i := range 3 {
		for _, d := range tx.Distinct(all, gmap.CellOrbit(i)) {
			lens.SetActive(tx, i, d, slices.ContainsFunc(tx.AppendOrbit(nil, d, gmap.CellOrbit(i)), closure.Has))
		}
	}
	return active, nil
}

// danglingFaces returns a dart of each face that has one volume on both sides.
func danglingFaces(m *gmap.Map, darts []gmap.Dart) (faces []gmap.Dart) {
	var seen, own gmap.Set
	for _, first := range darts {
		volume := m.Visit(nil, first, gmap.Volume, &seen)
		for _, d := range volume {
			own.Add(d)
		}
		for _, d := range volume {
			if !m.IsFree(3, d) && own.Has(m.Alpha(3, d)) {
				faces = append(faces, d)
			}
		}
		for _, d := range volume {
			own.Remove(d)
		}
	}
	return m.Distinct(faces, gmap.Face)
}

// withNested returns all darts of some components, and of the subdivided
// components that lie within their box. Those are found by position, since no link
// leads to a component that floats inside a volume.
func withNested(m *gmap.Map, darts []gmap.Dart) []gmap.Dart {
	var seen gmap.Set
	var all []gmap.Dart
	for _, d := range darts {
		all = m.Visit(all, d, gmap.Component, &seen)
	}
	box := measure.Bounds(m, all)
	for d := range m.Darts() {
		if !seen.Has(d) && box.Contains(m.Point(d)) && Owners(m, d) != nil {
			all = m.Visit(all, d, gmap.Component, &seen)
		}
	}
	return all
}

func parse(expression string, known map[string]bool) (set, error) {
	tree, err := parser.ParseExpr(expression)
	if err != nil {
		return nil, refuseSyntax(expression)
	}
	var compile func(ast.Expr) (set, error)
	compile = func(node ast.Expr) (set, error) {
		switch node := node.(type) {
		case *ast.ParenExpr:
			return compile(node.X)
		case *ast.Ident:
			name := strings.ToUpper(node.Name)
			if !known[name] {
				return nil, gmap.Refuse(nil, "no volume lies in %s: the objects are %s", node.Name, strings.Join(slices.Sorted(maps.Keys(known)), ", "))
			}
			return func(owners []string) bool { return slices.Contains(owners, name) }, nil
		case *ast.BinaryExpr:
			if combine := operators[node.Op]; combine != nil {
				left, leftErr := compile(node.X)
				right, rightErr := compile(node.Y)
				return func(owners []string) bool { return combine(left(owners), right(owners)) }, cmp.Or(leftErr, rightErr)
			}
		}
		return nil, refuseSyntax(expression)
	}
	return compile(tree)
}

var operators = map[token.Token]func(a, b bool) bool{
	token.OR:  func(a, b bool) bool { return a || b },
	token.ADD: func(a, b bool) bool { return a || b },
	token.AND: func(a, b bool) bool { return a && b },
	token.SUB: func(a, b bool) bool { return a && !b },
	token.XOR: func(a, b bool) bool { return a != b },
}

func refuseSyntax(expression string) error {
	return gmap.Refuse(nil, "%q is no set: join the objects' letters by | & - ^ and brackets, as in (A | B) - C", expression)
}
