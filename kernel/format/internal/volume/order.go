package volume

import (
	"regexp"

	"brin/kernel/format/internal/codec"
)

// An element of higher order has further nodes on its edges, on its faces and inside it. All
// formats list those after the corners, so the corners alone give its plain shape.

// A kind is a type of element in a file: its shape, and how many nodes it lists.
type kind struct {
	*shape
	listed int
}

// vtkHigherShapes are the quadratic and cubic cells, and those of Lagrange and Bézier.
var vtkHigherShapes = map[int]*shape{
	21: segment, 22: triangle, 23: quad, 24: tetrahedron, 25: hexahedron, 26: wedge, 27: pyramid, 28: quad, 29: hexahedron,
	30: quad, 31: wedge, 32: wedge, 33: hexahedron, 34: triangle, 35: segment, 36: polygon, 37: pyramid,
	68: segment, 69: triangle, 70: quad, 71: tetrahedron, 72: hexahedron, 73: wedge, 74: pyramid,
	75: segment, 76: triangle, 77: quad, 78: tetrahedron, 79: hexahedron, 80: wedge, 81: pyramid,
}

// gmshHigherKinds gives, for each shape, the number of nodes of each of Gmsh's types.
var gmshHigherKinds = map[*shape]map[int]int{
	segment: {8: 3, 26: 4, 27: 5, 28: 6, 62: 7, 63: 8, 64: 9, 65: 10, 66: 11},
	triangle: {
		9: 6, 20: 9, 21: 10, 22: 12, 23: 15, 24: 15, 25: 21, 42: 28, 43: 36, 44: 45, 45: 55, 46: 66,
		52: 18, 53: 21, 54: 24, 55: 27, 56: 30,
	},
	quad: {
		10: 9, 16: 8, 36: 16, 37: 25, 38: 36, 39: 12, 40: 16, 41: 20, 47: 49, 48: 64, 49: 81, 50: 100, 51: 121,
		57: 24, 58: 28, 59: 32, 60: 36, 61: 40,
	},
	tetrahedron: {
		11: 10, 29: 20, 30: 35, 31: 56, 32: 22, 33: 28, 71: 84, 72: 120, 73: 165, 74: 220, 75: 286,
		79: 34, 80: 40, 81: 46, 82: 52, 83: 58, 137: 16,
	},
	hexahedron: {
		12: 27, 17: 20, 92: 64, 93: 125, 94: 216, 95: 343, 96: 512, 97: 729, 98: 1000,
		99: 32, 100: 44, 101: 56, 102: 68, 103: 80, 104: 92, 105: 104,
	},
	wedge: {
		13: 18, 18: 15, 90: 40, 91: 75, 106: 126, 107: 196, 108: 288, 109: 405, 110: 550,
		111: 24, 112: 33, 113: 42, 114: 51, 115: 60, 116: 69, 117: 78,
	},
	pyramid: {
		14: 14, 19: 13, 118: 30, 119: 55, 120: 91, 121: 140, 122: 204, 123: 285, 124: 385,
		125: 21, 126: 29, 127: 37, 128: 45, 129: 53, 130: 61, 131: 69,
	},
}

func gmshKind(number int) (kind, bool) {
	if s, ok := gmshShapes[number]; ok {
		return kind{s, s.nodes}, true
	}
	for s, types := range gmshHigherKinds {
		if listed, ok := types[number]; ok {
			return kind{s, listed}, true
		}
	}
	return kind{}, false
}

// meditOrder matches a keyword such as TetrahedraP2, in small letters.
var meditOrder = regexp.MustCompile(`^([a-z]+)[pq]([1-9])$`)

func meditKind(keyword string) (kind, bool) {
	order := 1
	if parts := meditOrder.FindStringSubmatch(keyword); parts != nil {
		keyword, order = parts[1], int(parts[2][0]-'0')
	}
	s, ok := meditShapes[keyword]
	n := order + 1 // the nodes along an edge
	return kind{s, map[*shape]int{
		segment: n, triangle: n * (n + 1) / 2, quad: n * n, tetrahedron: n * (n + 1) * (n + 2) / 6,
		pyramid: n * (n + 1) * (2*n + 1) / 6, wedge: n * n * (n + 1) / 2, hexahedron: n * n * n,
	}[s]}, ok
}

func (e *elements) reportHigherOrder(report *codec.Report) {
	report.WarnOf(e.higherOrder, "element", "read %s of higher order by the corners alone, with straight edges")
}
