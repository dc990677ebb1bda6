package tools_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tooltest"
	"brin/kernel/extrude"
	"brin/kernel/gmap"
	"brin/kernel/measure"
	"brin/kernel/soundness"
	"brin/kernel/testdata/maptest"
)

var offsetSeeds = maptest.Rounds("offsets", 16, "the number of random parts for each comparison of an offset with booleans")

// A block is a box. The mitred offset of a part that is made of blocks is the same part
// made of larger and smaller ones, so booleans give it by another way.
type block struct{ low, high r3.Vec }

func (b block) String() string {
	return fmt.Sprintf("box((%g, %g, %g), (%g, %g, %g))", b.low.X, b.low.Y, b.low.Z, b.high.X, b.high.Y, b.high.Z)
}

func (b block) grown(by float64) block {
	return block{r3.Sub(b.low, xyz(by, by, by)), r3.Add(b.high, xyz(by, by, by))}
}

// A blockPart is a block with others cut out of it or added to it.
type blockPart struct {
	*rand.Rand
	stock  block
	others []block
	turn   string
}

// between returns a multiple of 0.1 or of 0.01, so that some faces are flush.
func (p *blockPart) between(low, high float64) float64 {
	steps := [...]float64{10, 100}[p.IntN(2)]
	return math.Round((low+(high-low)*p.Float64())*steps) / steps
}

// forRandomParts gives parts whose other blocks pass through the top of the stock, clear
// of its corner at the origin. Every second part is turned.
func forRandomParts(t *testing.T, test func(t *testing.T, p *blockPart)) {
	for seed := range offsetSeeds() {
		p := &blockPart{Rand: rand.New(rand.NewPCG(uint64(seed), 16)), stock: block{high: xyz(8, 6, 4)}, turn: "pass"}
		for range 1 + p.IntN(3) {
			low := xyz(p.between(2, 7.5), p.between(-0.5, 5), p.between(-1, 3.5))
			p.others = append(p.others, block{low, xyz(low.X+p.between(0.2, 3), low.Y+p.between(0.7, 3), p.between(4.2, 6))})
		}
		if seed%2 == 1 {
			p.turn = fmt.Sprintf("rotate(cells(3), (1, 2, 3), %d)", 10+p.IntN(70))
		}
		t.Run(fmt.Sprint(seed), func(t *testing.T) { test(t, p) })
	}
}

// script returns the part, offset outwards by a distance.
func (p *blockPart) script(operation string, distance float64) string {
	operands := []string{p.stock.grown(distance).String()}
	if operation == "difference" {
		distance = -distance
	}
	for _, b := range p.others {
		operands = append(operands, b.grown(distance).String())
	}
	return operation + "(" + strings.Join(operands, ", ") + ")"
}

func volumeOfScript(t *testing.T, source string) float64 {
	t.Helper()
	_, volume := measure.Totals(tooltest.Modelled(t, source))
	return volume
}

// wantSolid asserts that a script gives sound solids of some volume.
func wantSolid(t *testing.T, source string, volume float64) *gmap.Map {
	t.Helper()
	t.Log(source)
	m := tooltest.Modelled(t, source)
	maptest.Volume(t, m, volume)
	if report, err := soundness.Check(t.Context(), m); err != nil || !report.IsSound() {
		t.Fatalf("not sound: %v, %v", report, err)
	}
	return m
}

func TestExtrusionIsABooleanWithItsPrism(t *testing.T) {
	forRandomParts(t, func(t *testing.T, p *blockPart) {
		// The end of the stock is inset, and pushed along x through the cuts.
		frame, depth, part := p.between(0.1, 1.5), p.between(0.5, 9), p.script("difference", 0)
		prism := block{xyz(0, frame, frame), xyz(depth, 6-frame, 4-frame)}
		wantSolid(t, fmt.Sprintf("%s; f = inset(face_at((0, 3, 2)), %g); %s; extrude(f, -%g)", part, frame, p.turn, depth),
			volumeOfScript(t, fmt.Sprintf("difference(%s, %v)", part, prism)))
		// The side of a post is pulled along x through the other blocks.
		post := block{xyz(0.5, frame, 3), xyz(1, 5, 4+frame)}
		part, prism = fmt.Sprintf("union(%s, %v)", p.script("union", 0), post), block{xyz(1, frame, 4), xyz(1+depth, 5, 4+frame)}
		wantSolid(t, fmt.Sprintf("%s; f = face_at((1, 3, 4.05)); %s; extrude(f, %g)", part, p.turn, depth),
			volumeOfScript(t, fmt.Sprintf("union(%s, %v)", part, prism)))
	})
}

func TestInsetIsASectionOfTheSmallerPart(t *testing.T) {
	forRandomParts(t, func(t *testing.T, p *blockPart) {
		distance, c := p.between(0.1, 0.9), tooltest.Construct(t, p.script("difference", 0))
		face := measure.Nearest(c.Map(), 2, xyz(0.5, 3, 4))
		c.Run(p.turn)
		m, area := c.Map().Clone(), 0.0
		maptest.Edit(t, m, func(tx *gmap.Tx) error {
			inner, err := extrude.InsetFaces(tx, []gmap.Dart{face}, distance)
			for _, d := range inner {
				area += measure.Area(tx.Map, d)
			}
			return err
		})
		maptest.Clean(t, m)
		maptest.Volume(t, m, volumeOfScript(t, p.script("difference", 0)))
		p.stock.low.Z, p.stock.high.Z = 3.9-distance, 4+distance
		maptest.Near(t, "area", area, 10*volumeOfScript(t, p.script("difference", -distance)))
	})
}

func TestWallsLieBetweenAPartAndItsOffset(t *testing.T) {
	forRandomParts(t, func(t *testing.T, p *blockPart) {
		wall, cut, joined := p.between(0.1, 0.9), p.script("difference", 0), p.script("union", 0)
		whole := volumeOfScript(t, cut)
		wantSolid(t, fmt.Sprintf("%s; %s; thicken(cells(3), -%g)", cut, p.turn, wall), whole-volumeOfScript(t, p.script("difference", -wall)))
		wantSolid(t, fmt.Sprintf("%s; %s; thicken(cells(3), %g)", joined, p.turn, wall),
			volumeOfScript(t, p.script("union", wall))-volumeOfScript(t, joined))
		p.stock.low.X -= wall
		wantSolid(t, fmt.Sprintf("%s; f = face_at((0, 3, 2)); %s; shell(f, %g, open = f)", cut, p.turn, wall),
			whole-volumeOfScript(t, p.script("difference", -wall)))
	})
}

func TestOffsetsOfSewnVolumes(t *testing.T) {
	const halves = "split_volume(box((0, 0, 0), (8, 6, 4)), (0, 0, 2), (0, 0, 1)); "
	for name, c := range map[string]struct {
		source  string
		volume  float64
		volumes int
	}{
		"a pocket goes on into the next":      {"extrude(inset(face_at((4, 3, 4)), 1), -3)", 192 - 24*3, 2},
		"a hole goes through both":            {"extrude(inset(face_at((4, 3, 4)), 1), -5)", 192 - 24*4, 2},
		"a push uses up the first":            {"extrude(face_at((4, 3, 4)), -3)", 48, 1},
		"both share a cavity":                 {"thicken(cells(3)[0], -0.5)", 192 - 7*5*3, 2},
		"a shell is open at the top":          {"shell(cells(3), 0.5, open = face_at((4, 3, 4)))", 192 - 7*5*3.5, 2},
		"a deleted face is an opening":        {"delete(2, face_at((4, 3, 4))); thicken(cells(3), -0.5)", 192 - 7*5*3.5, 2},
		"the face between them loses an edge": {"chamfer_edges([edge_at((0, 0, z)) for z in (1, 3)], 0.1); inset(face_at((4, 3, 2)), 1)", 192 - 0.02, 2},
	} {
		t.Run(name, func(t *testing.T) {
			if m := wantSolid(t, halves+c.source, c.volume); m.Count(gmap.Volume) != c.volumes || m.Count(gmap.Component) != 1 {
				t.Errorf("%d volumes in %d components", m.Count(gmap.Volume), m.Count(gmap.Component))
			}
		})
	}
}

func TestOffsetsThroughWhatIsInTheirWay(t *testing.T) {
	const (
		stock  = "box((0, 0, 0), (8, 6, 4)); "
		square = "polygon([(0, -0.2, -0.2), (0, 0.2, -0.2), (0, 0.2, 0.2), (0, -0.2, 0.2)])"
	)
	bevelled := volumeOfScript(t, stock+"chamfer_edges(cells(1), 0.2)")
	rounded := volumeOfScript(t, stock+"chamfer_edges(cells(1), 0.3, 4)")
	pitted := "difference(" + stock[:len(stock)-2] + ", extrude(polygon([(3.9, -1, 4), (4, -1, 3), (4.1, -1, 4)]), -8)); "
	for name, c := range map[string]struct {
		source string
		volume float64
	}{
		"walls thicker than a chamfer":   {stock + "chamfer_edges(cells(1), 0.2); thicken(cells(3), -1)", bevelled - 6*4*2},
		"walls thicker than a radius":    {stock + "chamfer_edges(cells(1), 0.3, 4); shell(cells(3), 1)", rounded - 6*4*2},
		"a coat closes a sharp groove":   {pitted + "thicken(cells(3), 0.5)", 9*7*5 - (192 - 0.6)},
		"a pocket reaches a cavity":      {stock + "f = inset(face_at((4, 3, 4)), 2); shell(f, 1); extrude(face_at((4, 3, 4)), -1.5)", 192 - 48 - 8},
		"a cavity gets a wall too":       {"difference(" + stock[:len(stock)-2] + ", box((1, 1, 1), (2, 5, 3))); shell(cells(3), 0.6)", 192 - 8 - (7.4-2.6)*4.8*2.8},
		"two faces are pushed in":        {stock + "extrude([face_at((4, 3, 4)), face_at((8, 3, 2))], -1)", 7 * 6 * 3},
		"a ring":                         {"extrude_along(" + square + ", [(0, 0, 0), (3, 0, 0), (3, 4, 0), (0, 0, 0)])", 0.16 * 12},
		"a path that crosses itself":     {"extrude_along(" + square + ", [(0, 0, 0), (3, 0, 0), (3, 2, 0), (1, 2, 0), (1, -1, 0)])", 0.16*10 - 0.064},
		"a ring that crosses itself":     {"extrude_along(" + square + ", [(0, 0, 0), (4, 0, 0), (4, 2, 0), (2, 2, 0), (2, -2, 0), (0, -2, 0), (0, 0, 0)])", 0.16*16 - 0.064},
		"a warped face keeps its volume": {stock + "move_cells(0, vertex_at((8, 6, 4)), (0, 0, 2)); inset(face_at((4, 3, 4.5)), 1)", 192 + 24},
	} {
		t.Run(name, func(t *testing.T) { wantSolid(t, c.source, c.volume) })
	}
}

func TestInsetOfFacesThatMeetAtAnEdge(t *testing.T) {
	m := wantSolid(t, `box((0, 0, 0), (8, 6, 4)); chamfer_vertices(vertex_at((0, 0, 4)), 0.1)
inset([face_at((4, 3, 4)), face_at((8, 3, 2))], 1)`, 192-0.001/6)
	maptest.Near(t, "top", measure.Area(m, measure.Nearest(m, 2, xyz(4, 3, 4))), 7*4)
	maptest.Near(t, "side", measure.Area(m, measure.Nearest(m, 2, xyz(8, 3, 2))), 3*4)
}

func TestARingThatLeavesItsPlaneCloses(t *testing.T) {
	m := tooltest.Modelled(t, `extrude_along(polygon([(0, -0.2, -0.1), (0, 0.2, -0.1), (0, 0, 0.2)]),
    [(0, 0, 0), (4, 0, 0), (4, 4, 0), (4, 4, 4), (0, 3, 3), (0, 0, 0)])`)
	maptest.Cells(t, m, 15, 30, 15, 1)
	maptest.Outward(t, m)
}

// The steps after an offset find their faces again when it passes through an event.
func TestHistoryFollowsOffsetsThroughEvents(t *testing.T) {
	const source = `box((0, 0, 0), (8, 6, 4)); chamfer_edges(edge_at((0, 0, 2)), 0.2)
shell(cells(3), %g, open = face_at((4, 3, 4)))
extrude(inset(face_at((4, 3, 0)), %g), -%g)
extrude(face_at((8, 3, 2)), 1)`
	c := tooltest.Construct(t, fmt.Sprintf(source, 0.1, 0.2, 0.05))
	c.Set(4, "distance", 1.5)
	c.Set(3, "thickness", 1)
	c.Set(5, "distance", -2)
	c.WantProblems()
	c.WantModel(fmt.Sprintf(source, 1.0, 1.5, 2.0))
	c.Reopened().WantExportToRebuild()
	tooltest.Construct(t, "shell(cube(), 0.1)").Reopened().WantExportToRebuild()
}

func TestEnclosureAndGearExamples(t *testing.T) {
	for title, wantFaces := range map[string]int{"Enclosure": 4 * 16 * 2, "Gear": 20 * 10} {
		m, _ := example(t, title, "")
		// Each has one opening: the port, or the bore.
		if euler := m.Count(gmap.Vertex) - m.Count(gmap.Edge) + m.Count(gmap.Face); euler != 0 || m.Count(gmap.Face) < wantFaces {
			t.Errorf("%s has χ = %d and %d faces", title, euler, m.Count(gmap.Face))
		}
	}
}
