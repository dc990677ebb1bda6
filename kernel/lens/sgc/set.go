package sgc

import (
	"cmp"
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"strings"

	"brin/kernel/gmap"
)

// A Mode says what the operators of a set do to the boundaries of its cells.
type Mode int

const (
	// Regularised results are closed, and have no cell of a lower dimension than the parts
	// of the operands that it came from. Two boxes that share a face have nothing in common,
	// but a box and a sheet through it have a face.
	Regularised Mode = iota
	// Masuda results are closed too, but an intersection keeps all the cells that its
	// operands share: Masuda's operators ⊕, ⊖ and ⊗⁺.
	Masuda
	// Plain results are the exact sets of points. A difference is open where it was cut.
	Plain
)

// An expression is the name of an object, or an operator with its two operands.
type expression struct {
	name        string
	keeps       func(inLeft, inRight bool) bool
	left, right *expression
}

var operators = map[token.Token]func(a, b bool) bool{
	token.OR:  func(a, b bool) bool { return a || b },
	token.ADD: func(a, b bool) bool { return a || b },
	token.AND: func(a, b bool) bool { return a && b },
	token.SUB: func(a, b bool) bool { return a && !b },
	token.XOR: func(a, b bool) bool { return a != b },
}

func parse(text string, known []string) (*expression, error) {
	tree, err := parser.ParseExpr(text)
	if err != nil {
		return nil, refuseSyntax(text)
	}
	var compile func(ast.Expr) (*expression, error)
	compile = func(node ast.Expr) (*expression, error) {
		switch node := node.(type) {
		case *ast.ParenExpr:
			return compile(node.X)
		case *ast.Ident:
			name := strings.ToUpper(node.Name)
			if !slices.Contains(known, name) {
				return nil, gmap.Refuse(nil, "no cell lies in %s: the objects are %s", node.Name, strings.Join(known, ", "))
			}
			return &expression{name: name}, nil
		case *ast.BinaryExpr:
			if keeps := operators[node.Op]; keeps != nil {
				left, leftErr := compile(node.X)
				right, rightErr := compile(node.Y)
				return &expression{keeps: keeps, left: left, right: right}, cmp.Or(leftErr, rightErr)
			}
		}
		return nil, refuseSyntax(text)
	}
	return compile(tree)
}

func refuseSyntax(text string) error {
	return gmap.Refuse(nil, "%q is no set: join the objects' letters by | & - ^ and brackets, as in (A | B) - C", text)
}

// A cellSet tells for each cell of a survey whether it is in the set.
type cellSet []bool

func (s *survey) evaluate(e *expression, owners [][]string, mode Mode) cellSet {
	set := make(cellSet, len(s.cells))
	if e.keeps == nil {
		for k := range set {
			set[k] = slices.Contains(owners[k], e.name)
		}
		return set
	}
	left, right := s.evaluate(e.left, owners, mode), s.evaluate(e.right, owners, mode)
	for k := range set {
		set[k] = e.keeps(left[k], right[k]) && (mode != Regularised || s.isTop(left, k) || s.isTop(right, k))
	}
	if mode != Plain {
		s.addBoundaries(set)
	}
	return set
}

// isTop reports whether a cell is in a set and bounds no other cell of it. Those of an
// object A are Masuda's Λ(Aⁱⁿ).
func (s *survey) isTop(set cellSet, k int) bool { return set[k] && !set.hasAny(s.cells[k].star) }

func (set cellSet) hasAny(cells []int) bool {
	return slices.ContainsFunc(cells, func(k int) bool { return set[k] })
}

// addBoundaries makes a set its closure.
func (s *survey) addBoundaries(set cellSet) {
	for k, c := range s.cells {
		set[k] = set[k] || set.hasAny(c.star) || set.hasAny(c.twins)
	}
}
