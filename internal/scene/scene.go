package scene

import (
	"cmp"
	"iter"
	"math"
	"runtime"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/crash"
	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// chunkDarts is about how many darts a chunk holds.
const chunkDarts = 1536

// A Scene is the picture of one map. It must be told of every change to that
// map, and must not be used while the map is being edited.
type Scene struct {
	m       *gmap.Map
	diagram bool
	hidden  gmap.Set
	fold    fold

	shape  shape
	seams  map[gmap.Dart]seam
	origin r3.Vec
	chunks []*chunk

	roundings roundings

	// For each dart: its chunk, the first dart of its loop, its volume's centre.
	chunkOf       []*chunk
	loopOf        []gmap.Dart
	volumeCenters []Vec
	staleCenters  bool

	marks    gmap.Set // empty between uses; kept because it is as large as the map
	pending  []gmap.Dart
	outdated bool
	tidy     bool // the next net is laid out anew
	version  int
}

// NewScene returns the scene of a map. Darts without points are drawn as the
// textbook diagram, and so are all darts if diagram is true.
func NewScene(m *gmap.Map, diagram bool) *Scene {
	s := &Scene{m: m, diagram: diagram}
	s.rebuild()
	return s
}

// Origin is what positions in batches are measured from, so that a model far
// from the world's origin keeps its precision in float32.
func (s *Scene) Origin() r3.Vec { return s.origin }

// Version changes whenever the scene does.
func (s *Scene) Version() int { return s.version }

// IsDiagram reports whether no dart is drawn at a point of its own.
func (s *Scene) IsDiagram() bool {
	switch s.shape.(type) {
	case netShape, foldShape:
		return true
	}
	return false
}

// IsSewn reports whether αi links any two darts that are shown.
func (s *Scene) IsSewn(i int) bool {
	return slices.ContainsFunc(s.chunks, func(c *chunk) bool { return c.sewn.Has(i) })
}

// Bounds returns the box around all that is shown.
func (s *Scene) Bounds() geom.Box {
	var box geom.Box
	for _, c := range s.chunks {
		box.IncludeBox(c.bounds)
	}
	return box
}

// Shows reports whether d is a dart of the map and is not hidden.
func (s *Scene) Shows(d gmap.Dart) bool {
	return s.m.Has(d) && int(d) < len(s.chunkOf) && s.chunkOf[d] != nil
}

// Hide hides the faces of the given darts, and shows all others.
func (s *Scene) Hide(darts []gmap.Dart) {
	s.hidden, s.outdated = gmap.Set{}, true
	for _, d := range darts {
		s.hidden.Add(d)
	}
}

// Touch notes a change that was made, undone or redone, for [Scene.Update].
func (s *Scene) Touch(change *gmap.Change) {
	first, end := change.Created()
	s.outdated = s.outdated || int(end-first) > s.m.Len()/2
	if s.outdated {
		return
	}
	s.pending = append(s.pending, change.Touched()...)
	for d := first; d < end; d++ {
		s.pending = append(s.pending, d)
	}
	// A change of dimension touches no dart, yet changes the links of all.
	s.outdated = len(s.pending) == 0 && !change.IsEmpty()
}

// Update catches up with the changes. It takes time in proportion to what they
// touched, unless the map is invalid or drawn as a diagram.
func (s *Scene) Update(style *Style) {
	_, local := s.shape.(pointShape)
	if len(s.pending) > 0 && !s.outdated {
		lacksPoint := func(d gmap.Dart) bool { return s.m.Has(d) && !s.m.HasPoint(d) }
		s.outdated = !local || !s.m.Valid() || len(s.pending) > s.m.Len()/2 || slices.ContainsFunc(s.pending, lacksPoint)
		if !s.outdated {
			s.patch()
		}
	}
	if s.Lags(style) {
		s.rebuild()
	}
	s.pending = s.pending[:0]
}

// Lags reports whether a style needs an [Scene.Update], though the map is unchanged.
func (s *Scene) Lags(style *Style) bool {
	return s.outdated || s.staleCenters && style.Explode.Volumes > 0
}

// Close drops all batches.
func (s *Scene) Close() {
	for _, c := range s.chunks {
		c.drop()
	}
	s.chunks = nil
	s.roundings.sweep()
}

func (s *Scene) rebuild() {
	s.Close()
	s.shape, s.outdated, s.staleCenters = s.chooseShape(), false, false
	s.tidy = false
	s.chunkOf, s.loopOf, s.volumeCenters = nil, nil, nil
	s.growDartTables()
	s.findSeams()
	darts := slices.AppendSeq(make([]gmap.Dart, 0, s.m.Len()), s.m.Darts())
	if len(darts) > 0 {
		s.origin = s.shape.place(darts[0])
	}
	for volume := range s.m.Orbits(gmap.Volume) {
		s.setVolumeCenter(volume)
	}
	s.addChunks(darts)
}

func (s *Scene) growDartTables() {
	missing := max(0, int(s.m.End())-len(s.chunkOf))
	s.chunkOf = append(s.chunkOf, make([]*chunk, missing)...)
	s.loopOf = append(s.loopOf, make([]gmap.Dart, missing)...)
	s.volumeCenters = append(s.volumeCenters, make([]Vec, missing)...)
}

// patch dissolves the chunks that the changes reach, and makes new ones of
// their faces and of the new faces.
func (s *Scene) patch() {
	s.growDartTables()
	living := slices.DeleteFunc(slices.Clone(s.pending), func(d gmap.Dart) bool { return !s.m.Has(d) })
	darts := s.m.Expand(append(living, s.updateVolumeCenters(living)...), gmap.Loop)
	// A link is drawn from both its faces.
	for _, d := range darts {
		for i := 2; i <= s.m.Dimension(); i++ {
			s.pending = append(s.pending, s.m.Alpha(i, d))
		}
	}
	if len(s.roundings.of) > 0 { // a face lends its normal to all those at its vertices
		s.pending = append(s.pending, s.m.Expand(darts, gmap.Vertex)...)
	}
	for _, d := range slices.Concat(s.pending, darts) {
		if int(d) >= len(s.chunkOf) || s.chunkOf[d] == nil {
			continue
		}
		c := s.chunkOf[d]
		c.drop()
		for _, e := range c.darts {
			s.chunkOf[e] = nil
			if s.m.Has(e) {
				darts = append(darts, e)
			}
		}
	}
	s.chunks = slices.DeleteFunc(s.chunks, func(c *chunk) bool { return c.faces.dropped })
	s.roundings.sweep()
	s.addChunks(darts)
}

// addChunks sorts the faces of some darts along a Z-order curve, and cuts that
// list into chunks.
func (s *Scene) addChunks(darts []gmap.Dart) {
	s.version++
	loops := s.findLoops(darts)
	total := 0
	for _, loop := range loops {
		total += len(loop.darts)
	}
	slices.SortFunc(loops, func(a, b placedLoop) int {
		return cmp.Or(cmp.Compare(a.order, b.order), cmp.Compare(a.darts[0], b.darts[0]))
	})
	share := total/(total/chunkDarts+1) + 1
	old := len(s.chunks)
	var c *chunk
	for _, loop := range loops {
		if c == nil || len(c.darts) >= share {
			c = &chunk{darts: make([]gmap.Dart, 0, share+8)}
			s.chunks = append(s.chunks, c)
		}
		c.darts = append(c.darts, loop.darts...)
		c.ends = append(c.ends, int32(len(c.darts)))
		for _, d := range loop.darts {
			s.chunkOf[d], s.loopOf[d] = c, loop.darts[0]
		}
	}
	var group crash.Group
	workers := runtime.GOMAXPROCS(0)
	for worker := range workers {
		group.Go(func() {
			for k := old + worker; k < len(s.chunks); k += workers {
				s.buildChunk(s.chunks[k])
			}
		})
	}
	group.Wait()
}

type placedLoop struct {
	darts []gmap.Dart
	order uint32
}

func (s *Scene) findLoops(darts []gmap.Dart) []placedLoop {
	var loops []placedLoop
	var box geom.Box
	all := make([]gmap.Dart, 0, len(darts))
	for _, d := range darts {
		start := len(all)
		all = s.m.Visit(all, d, gmap.Loop, &s.marks)
		if loop := all[start:]; len(loop) > 0 && !slices.ContainsFunc(loop, s.hidden.Has) {
			loops = append(loops, placedLoop{darts: loop})
			box.Include(s.shape.place(d))
		}
	}
	for _, d := range all {
		s.marks.Remove(d)
	}
	for k := range loops {
		loops[k].order = zOrder(s.shape.place(loops[k].darts[0]), box)
	}
	return loops
}

// zOrder interleaves the bits of p's coordinates within a box.
func zOrder(p r3.Vec, box geom.Box) uint32 {
	const bits = 10
	p = r3.Scale((1<<bits-1)/max(box.Diagonal(), math.SmallestNonzeroFloat32), r3.Sub(p, box.Min))
	x, y, z, order := uint32(p.X), uint32(p.Y), uint32(p.Z), uint32(0)
	for bit := range bits {
		order |= (x>>bit&1 | y>>bit&1<<1 | z>>bit&1<<2) << (3 * bit)
	}
	return order
}

// visible yields the chunks in view, each with the length on screen of its
// longest dart, in points.
func (s *Scene) visible(view *View, style *Style) iter.Seq2[*chunk, float64] {
	return func(yield func(*chunk, float64) bool) {
		_, _, volumeWeight := style.Weights()
		for _, c := range s.chunks {
			if pixelSize, shown := view.shows(c.ball(volumeWeight)); shown && !yield(c, c.longestDart/pixelSize/style.Scale) {
				return
			}
		}
	}
}

// HidesItsBacks reports whether the model is closed and seen from outside, so that
// no face shows its back unless the surface passes through itself.
func (s *Scene) HidesItsBacks(view *View, style *Style) bool {
	volume := 0.0
	for _, c := range s.chunks {
		volume += c.volume
		if c.isOpen {
			return false
		}
	}
	_, whole := s.shape.(pointShape)
	return whole && volume > 0 && style.Explode.Faces == 0 && style.Clip.Normal == r3.Vec{} && !s.Bounds().Contains(view.Eye)
}

// DartsAreTooSmall reports whether there are darts in view, but none that can be read.
func (s *Scene) DartsAreTooSmall(view *View, style *Style) (tooSmall bool) {
	for _, length := range s.visible(view, style) {
		tooSmall = length < readableDart
		if !tooSmall {
			break
		}
	}
	return tooSmall
}

// Batches returns the triangles and the strokes that a view shows.
func (s *Scene) Batches(view *View, style *Style) (faces, strokes []*Batch) {
	var onTop []*Batch
	round := s.canRound(style)
	showsMarks := round && s.hasCreaseMarks()
	if round && style.CreasesOnly {
		strokes = append(strokes, s.outlineIn(view, style))
	}
	for c, length := range s.visible(view, style) {
		switch {
		case style.Shading == Wire:
		case round && style.Smooth && length > smoothableDart:
			faces = append(faces, s.smoothFaces(c))
		default:
			faces = append(faces, &c.faces)
		}
		if showsMarks {
			onTop = append(onTop, &s.roundedEdges(c).marked)
		}
		strokes = append(strokes, s.layer(c, borderLayer))
		if round && style.CreasesOnly {
			strokes = append(strokes, &s.roundedEdges(c).creases)
		} else if style.Shading == Wire || style.Edges && 2*length > readableEdge/2 {
			strokes = append(strokes, s.layer(c, edgeLayer))
			if style.Explode.Faces > 0 {
				strokes = append(strokes, s.layer(c, twinLayer))
			}
		}
		if style.Vertices && 2*length > readableLink/2 {
			onTop = append(onTop, s.layer(c, vertexLayer))
		}
		if style.Darts && length > readableDart/2 {
			onTop = append(onTop, s.layer(c, dartLayer))
		}
	}
	return faces, append(strokes, onTop...)
}
