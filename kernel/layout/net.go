package layout

import (
	"container/heap"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/kernel/gmap"
)

const (
	// maxTries bounds the places tried for one face, and so keeps the net linear.
	maxTries = 12
	// Faces are laid in bands of this many steps from the first, and by number
	// within a band: small nets read in the table's order, large ones stay compact.
	bandDepth = 4
)

// Net draws the textbook diagram of any map, valid or not, in the plane z = 0.
// Faces are regular polygons, unfolded along α2 without overlap; two faces share
// a side only where they are sewn. Faces of degree 1 and 2 are discs, and an
// open face is a polygon with a gap. Components lie side by side.
//
// In a valid map where α3 sews any volumes, those that are polyhedra leave the
// plane: each is drawn whole, with a gap between the faces that are sewn.
func Net(m *gmap.Map) *Drawing {
	u := newUnfolder(m)
	if !m.Valid() || !hasSewnVolumes(m) {
		return u.drawAll(u.pieceOf)
	}
	e := newExploder(m, u.drawing)
	return u.drawAll(func(d gmap.Dart) (block, bool) {
		switch v := e.volumeOf[d]; {
		case v == nil:
			return u.pieceOf(d)
		case v.cluster == 0:
			return e.explode(v), true
		}
		return block{}, false
	})
}

func hasSewnVolumes(m *gmap.Map) bool {
	for d := range m.Darts() {
		if !m.IsFree(3, d) {
			return true
		}
	}
	return false
}

// flatNet is [Net] with every volume unfolded.
func flatNet(m *gmap.Map) *Drawing {
	u := newUnfolder(m)
	return u.drawAll(u.pieceOf)
}

// drawAll packs what draw makes of each dart that is not drawn yet.
func (u *unfolder) drawAll(draw func(gmap.Dart) (b block, isNew bool)) *Drawing {
	var components []block
	for darts := range u.m.Orbits(gmap.Component) {
		var blocks []block
		for _, d := range darts {
			if b, isNew := draw(d); isNew {
				blocks = append(blocks, b)
			}
		}
		components = append(components, u.drawing.pack(blocks, pieceGap))
	}
	gap := plainGap
	if slices.ContainsFunc(u.drawing.darts, func(d drawnDart) bool { return d.cut != 0 }) {
		gap = componentGap
	} else if u.m.Dimension() >= 2 {
		gap = sewingGap
	}
	// Around the origin, the picture stays in view however an edit rearranges it.
	all := u.drawing.pack(components, gap)
	u.drawing.move(all.darts, func(p r3.Vec) r3.Vec { return r3.Sub(p, all.box.Center()) })
	u.drawing.bounds = u.drawing.boundsOf(all.darts)
	u.drawing.links = linksOf(u.m)
	return u.drawing
}

func (u *unfolder) pieceOf(d gmap.Dart) (b block, isNew bool) {
	if first := u.faceOf[d]; u.faces[first].piece == 0 {
		return u.unfold(first), true
	}
	return block{}, false
}

// An unfolder lays faces down one by one, each against one that lies already.
type unfolder struct {
	m       *gmap.Map
	drawing *Drawing
	faces   []face
	faceOf  []int32
	slotOf  []int32

	piece    int
	occupied sideGrid
	waiting  faceQueue
}

func newUnfolder(m *gmap.Map) *unfolder {
	u := &unfolder{
		m: m, drawing: &Drawing{darts: make([]drawnDart, m.End())},
		faceOf: make([]int32, m.End()), slotOf: make([]int32, m.End()),
	}
	var traced gmap.Set
	for d := range m.Darts() {
		for i := range m.Dimension() + 1 {
			if !m.IsFree(i, d) && (i > 1 || mutual(m, i, d) == d) {
				u.drawing.darts[d].cut |= gmap.Alphas(i)
			}
		}
		if traced.Has(d) {
			continue
		}
		f := traceFace(m, d)
		for k, e := range f.darts {
			traced.Add(e)
			u.faceOf[e], u.slotOf[e] = int32(len(u.faces)), int32(f.firstSlot+k)
		}
		u.faces = append(u.faces, f)
	}
	return u
}

// hinge returns α2(d) if a whole straight edge is properly sewn there to another face.
func (u *unfolder) hinge(d gmap.Dart) (gmap.Dart, bool) {
	m := u.m
	across, far := mutual(m, 2, d), mutual(m, 0, d)
	near, other := u.faceOf[d], u.faceOf[across]
	return across, near != other && far != d && mutual(m, 2, far) == mutual(m, 0, across) &&
		!u.faces[near].isDisc() && !u.faces[other].isDisc()
}

// unfold draws one piece of the net: a face and all that fit around it.
func (u *unfolder) unfold(first int32) block {
	u.piece++
	u.occupied.reset()
	var darts []gmap.Dart
	var sum complex128
	count := 0.0
	lay := func(f *face, p pose, depth int32) {
		u.lay(f, p, depth)
		darts = append(darts, f.darts...)
		sum += p.center
		count++
	}
	lay(&u.faces[first], u.faces[first].firstPose(u.m), 0)
	for len(u.waiting) > 0 {
		next := heap.Pop(&u.waiting).(waitingFace)
		if f := &u.faces[next.face]; f.piece == 0 {
			if p, fits := u.bestPose(f, sum/complex(count, 0)); fits {
				lay(f, p, next.depth)
			}
		}
	}
	if count > 1 {
		u.turnToLandscape(darts, u.faces[first].turn)
	}
	return block{darts, u.drawing.boundsOf(darts)}
}

// turnToLandscape turns a piece so that it is wide rather than high, with a side of its
// first face level or upright.
func (u *unfolder) turnToLandscape(darts []gmap.Dart, turn float64) {
	// A later rotation must be clearly lower to win, so that small gains do not tilt a net.
	const clearlyLower = 0.85
	best, lowest := complex(1, 0), math.Inf(1)
	for k := range 12 {
		rotation := cmplx.Rect(1, float64(k%6)*turn+float64(k/6)*math.Pi/2)
		bottom, top := math.Inf(1), math.Inf(-1)
		for _, d := range darts {
			p := u.drawing.Point(d)
			y := imag(rotation * complex(p.X, p.Y))
			bottom, top = min(bottom, y), max(top, y)
		}
		if top-bottom < clearlyLower*lowest {
			best, lowest = rotation, top-bottom
		}
	}
	u.drawing.move(darts, func(p r3.Vec) r3.Vec { return inPlane(best * complex(p.X, p.Y)) })
}

func (u *unfolder) lay(f *face, p pose, depth int32) {
	f.pose, f.piece = p, u.piece
	f.draw(u.drawing)
	for _, d := range f.darts {
		across, ok := u.hinge(d)
		switch other := &u.faces[u.faceOf[across]]; {
		case !ok:
		case other.piece == u.piece && u.meets(f, d, across):
			u.drawing.join(2, d)
			u.drawing.join(2, across)
		case other.piece == 0 && u.slotOf[d]%2 == 0:
			heap.Push(&u.waiting, waitingFace{u.faceOf[across], depth + 1})
		}
	}
	if len(u.waiting) > 0 {
		for s := range f.sides {
			u.occupied.add(s)
		}
	}
}

// meets reports whether d, of the face f, lies on a dart that is laid already.
func (u *unfolder) meets(f *face, d, laid gmap.Dart) bool {
	near, far := f.ends(int(u.slotOf[d]))
	laidNear, laidFar := u.faces[u.faceOf[laid]].ends(int(u.slotOf[laid]))
	return coincide(near, laidNear) && coincide(far, laidFar)
}

// bestPose prefers the place that closes most links, then the nearest to the
// middle, then the one that comes later in reading order.
func (u *unfolder) bestPose(f *face, middle complex128) (best pose, found bool) {
	if f.tries >= maxTries {
		return best, false
	}
	bestLinks := 0
	for _, d := range f.darts {
		across, ok := u.hinge(d)
		other := &u.faces[u.faceOf[across]]
		if !ok || other.piece != u.piece || u.slotOf[d]%2 == 1 || f.tries >= maxTries {
			continue
		}
		f.tries++
		from, to := other.ends(int(u.slotOf[across]))
		f.pose = f.poseOn(int(u.slotOf[d]), from, to, cross(to-from, other.center-from) < 0)
		if found && coincide(f.center, best.center) && coincide(f.spoke, best.spoke) {
			continue
		}
		links := u.linksClosed(f)
		gain, shift := cmplx.Abs(best.center-middle)-cmplx.Abs(f.center-middle), f.center-best.center
		nearer := gain > tolerance || gain > -tolerance && real(shift)-imag(shift)/8 > tolerance
		if (links > bestLinks || links == bestLinks && nearer) && u.occupied.admits(f, links) {
			best, bestLinks, found = f.pose, links, true
		}
	}
	return best, found
}

// linksClosed counts the sides of f that lie on the sides that they are sewn to.
func (u *unfolder) linksClosed(f *face) int {
	count := 0
	for _, d := range f.darts {
		across, ok := u.hinge(d)
		if ok && u.slotOf[d]%2 == 0 && u.faces[u.faceOf[across]].piece == u.piece && u.meets(f, d, across) {
			count++
		}
	}
	return count
}

type waitingFace struct{ face, depth int32 }

type faceQueue []waitingFace

func (q *faceQueue) Len() int      { return len(*q) }
func (q *faceQueue) Swap(i, j int) { (*q)[i], (*q)[j] = (*q)[j], (*q)[i] }
func (q *faceQueue) Push(x any)    { *q = append(*q, x.(waitingFace)) }

func (q *faceQueue) Less(i, j int) bool {
	a, b := (*q)[i], (*q)[j]
	if a.depth/bandDepth != b.depth/bandDepth {
		return a.depth < b.depth
	}
	return a.face < b.face
}

func (q *faceQueue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
