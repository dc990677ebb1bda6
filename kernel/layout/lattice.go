package layout

import "brin/kernel/gmap"

// A lattice cuts the triangle of a dart into steps² cells. Its sample (i, j)
// lies i steps towards the middle of the edge and j towards the centre of the
// face. αk mirrors the triangle in the side opposite corner k, so linked darts
// share the samples of that side under the same (i, j).
//
//	               ● 2: centre of the face
//	        α1  ╱  │ α0
//	0: vertex ●────● 1: middle of the edge
//	            α2
type lattice struct {
	steps   int
	samples [][3]int // the steps towards each corner
	cells   [][3]int // samples, in the order of the corners that they resemble
}

func newLattice(steps int) *lattice {
	l := &lattice{steps: steps}
	for j := range steps + 1 {
		for i := range steps + 1 - j {
			l.samples = append(l.samples, [3]int{steps - i - j, i, j})
			if i+j < steps {
				l.cells = append(l.cells, [3]int{l.sample(i, j), l.sample(i+1, j), l.sample(i, j+1)})
			}
			if i+j < steps-1 {
				l.cells = append(l.cells, [3]int{l.sample(i+1, j+1), l.sample(i, j+1), l.sample(i+1, j)})
			}
		}
	}
	return l
}

func (l *lattice) sample(i, j int) int { return j*(l.steps+1) - j*(j-1)/2 + i }

// locate returns the cell around a point, and the weights of its samples.
func (l *lattice) locate(u, v float64) (cell [3]int, weights [3]float64) {
	u, v = u*float64(l.steps), v*float64(l.steps)
	j := min(max(int(v), 0), l.steps-1)
	i := min(max(int(u), 0), l.steps-1-j)
	u, v = u-float64(i), v-float64(j)
	if u+v > 1 && i+j < l.steps-1 {
		return [3]int{l.sample(i+1, j+1), l.sample(i, j+1), l.sample(i+1, j)}, [3]float64{u + v - 1, 1 - u, 1 - v}
	}
	return [3]int{l.sample(i, j), l.sample(i+1, j), l.sample(i, j+1)}, [3]float64{1 - u - v, u, v}
}

// A fineMesh has the cells of all darts of a map, with shared samples made one node.
type fineMesh struct {
	*lattice
	darts  gmap.Dart
	nodeOf []int32
	nodes  int
}

// weld takes a 2-G-map without deleted darts.
func (l *lattice) weld(m *gmap.Map) *fineMesh {
	f := &fineMesh{lattice: l, darts: m.End(), nodeOf: make([]int32, m.Len()*len(l.samples))}
	for s, steps := range l.samples {
		var shared gmap.OrbitType
		for k := range steps {
			if steps[k] == 0 {
				shared = shared.With(k)
			}
		}
		for darts := range m.Orbits(shared) {
			for _, d := range darts {
				f.nodeOf[f.index(d, s)] = int32(f.nodes)
			}
			f.nodes++
		}
	}
	return f
}

// index numbers the samples of all darts.
func (l *lattice) index(d gmap.Dart, sample int) int { return int(d)*len(l.samples) + sample }

func (f *fineMesh) node(d gmap.Dart, sample int) int32 { return f.nodeOf[f.index(d, sample)] }

// allCells yields each cell with its dart.
func (f *fineMesh) allCells(yield func(gmap.Dart, [3]int) bool) {
	for d := range f.darts {
		for _, cell := range f.cells {
			if !yield(d, cell) {
				return
			}
		}
	}
}
