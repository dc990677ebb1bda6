package learn

import (
	"context"
	"slices"
	"time"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/document"
	"brin/internal/scene"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/trace"
	"brin/kernel/word"
	"brin/ui/internal/editor"
	"brin/ui/internal/model"
	"brin/ui/internal/overlay"
	"brin/ui/internal/phrase"
)

// An Algorithm is one that can be played.
type Algorithm int

// The algorithms.
const (
	OrbitSearch Algorithm = iota
	FaceWithQueue
	FaceWithoutMarks
	Orientation
	Sewing
	SplittingAVolume
	ChamferingAVertex
)

// AlgorithmTitles returns the title of each, in order.
func AlgorithmTitles() []string {
	return []string{"Orbit search", "Face, with a queue", "Face, without marks", "Orientation", "Sewing dart by dart", "Splitting a volume", "Chamfering a vertex"}
}

// A Player steps through one run of an algorithm, from the selected darts.
type Player struct {
	Algorithm Algorithm
	// Orbit is the one to search, and Involution the one to sew by.
	Orbit      gmap.OrbitType
	Involution int
	// Pause is the time between two steps while playing.
	Pause   time.Duration
	Playing bool

	// Trace is nil if there is nothing to play, and Problem then says why.
	Trace   *trace.Trace
	Problem string
	At      int

	input input
	next  time.Time
	stage stage
}

// An input is all that a run depends on.
type input struct {
	algorithm  Algorithm
	orbit      gmap.OrbitType
	involution int
	version    model.Version
	a, b       gmap.Dart
}

const playerOwner = "algorithm"

// NewPlayer is set to search a face.
func NewPlayer() *Player {
	return &Player{Orbit: gmap.Loop, Involution: 2, Pause: 700 * time.Millisecond, input: input{involution: -1}}
}

// Seek goes to a step, as far as there is one, and pauses.
func (p *Player) Seek(step int) {
	if p.Playing = false; p.Trace != nil {
		p.At = min(max(step, 0), len(p.Trace.Steps)-1)
	}
}

// IsOver reports whether the last step is shown.
func (p *Player) IsOver() bool { return p.Trace == nil || p.At == len(p.Trace.Steps)-1 }

// Toggle plays or pauses. At the end, it plays from the start again.
func (p *Player) Toggle() {
	if p.Playing = !p.Playing; p.IsOver() {
		p.At = 0
	}
}

// Update runs the algorithm again if its input has changed, moves on if it is
// time to, and colours the darts.
func (p *Player) Update(e *editor.Editor, now time.Time) {
	e.BorrowSettled(func(m *gmap.Map) { p.follow(e, m) })
	if p.Playing && !now.Before(p.next) {
		p.Seek(p.At + 1)
		p.Playing, p.next = !p.IsOver(), now.Add(p.Pause)
		time.AfterFunc(p.Pause, e.Wake)
	}
	// The first step shows the document itself, in which another dart can be picked.
	if p.Trace != nil && p.At > 0 && p.Trace.Steps[p.At].Map != nil {
		p.stage.show(e, &p.Trace.Steps[p.At])
	} else {
		p.stage.show(e, nil)
	}
	var emphases []overlay.Emphasis
	for _, row := range p.Rows(e.Style.Theme) {
		if row.halo {
			emphases = append(emphases, dartsIn(row.Darts, gmap.Color{R: 140, G: 146, B: 156, A: 255}, row.weight+1.5))
		}
		if row.weight > 0 {
			emphases = append(emphases, dartsIn(slices.Concat(row.Darts, row.Partners), row.Color, row.weight))
		}
	}
	e.Emphasize(playerOwner, emphases...)
	e.SetMarks(playerOwner, func(k *overlay.Marker) {
		e.Borrow(func(lent *model.Model) { p.mark(e, lent, k) })
	})
}

// mark points at the dart in hand, and joins the darts that are sewn so far.
func (p *Player) mark(e *editor.Editor, lent *model.Model, k *overlay.Marker) {
	if p.Trace == nil || lent.Version() != p.input.version {
		return
	}
	scene, step := e.ShownScene(lent), p.Trace.Steps[p.At]
	for _, link := range step.Links {
		if scene.Shows(link[0]) && scene.Shows(link[1]) {
			k.Line(e.Style.Theme.AlphaColor(p.input.involution), 2, bow(scene.DartAt(link[0], &e.Style), scene.DartAt(link[1], &e.Style), e.View().Up)...)
		}
	}
	if scene.Shows(step.Dart) {
		k.Dot(scene.DartAt(step.Dart, &e.Style), 8, gmap.Color{A: 200})
		k.Dot(scene.DartAt(step.Dart, &e.Style), 6.5, e.Style.Theme.Current)
	}
}

// bow returns an arc, since straight links between darts in one row would coincide.
func bow(from, to, up r3.Vec) (points []r3.Vec) {
	const steps = 16
	for step := range steps + 1 {
		t := float64(step) / steps
		points = append(points, r3.Add(geom.Lerp(from, to, t), r3.Scale(0.5*t*(1-t)*geom.Distance(from, to), up)))
	}
	return points
}

// Hide pauses, and takes the colours away.
func (p *Player) Hide(e *editor.Editor) {
	p.Playing = false
	p.stage.show(e, nil)
	e.Emphasize(playerOwner)
	e.SetMarks(playerOwner, nil)
}

func (p *Player) follow(e *editor.Editor, m *gmap.Map) {
	in := input{p.Algorithm, p.Orbit, p.Involution, model.VersionOf(m), e.Current(), gmap.NoDart}
	if picked := e.Selection().Darts; p.Algorithm == Sewing && len(picked) == 2 {
		in.a, in.b = picked[0], picked[1]
	}
	if in == p.input {
		return
	}
	p.input, p.Trace, p.At, p.Playing = in, nil, 0, false
	switch {
	case p.Algorithm == Sewing && in.b == gmap.NoDart:
		p.Problem = "Click a dart, then Shift+click the one to sew it to. The map is not changed."
	case !m.Has(in.a):
		p.Problem = "Click the dart to start from."
	default:
		p.Problem = ""
		e.Run("Tracing", func(_ context.Context, document *document.Document) func() {
			run, err := in.run(document.Map())
			return func() {
				if p.Trace = run; err != nil {
					p.Problem = phrase.Sentence(err.Error())
				}
				e.Style.Darts = true
			}
		})
	}
}

func (in input) run(m *gmap.Map) (*trace.Trace, error) {
	switch in.algorithm {
	case OrbitSearch:
		return trace.Orbit(m, in.a, in.orbit), nil
	case FaceWithQueue:
		return trace.Face(m, in.a), nil
	case FaceWithoutMarks:
		return trace.FaceWithoutMarks(m, in.a)
	case Orientation:
		return trace.Orientation(m, in.a), nil
	case SplittingAVolume:
		return trace.SplitVolume(m, in.a)
	case ChamferingAVertex:
		return trace.ChamferVertex(m, in.a)
	}
	return trace.Sewing(m, in.involution, in.a, in.b)
}

// A Row is one list of the algorithm's state, with the colour of its darts.
type Row struct {
	Name  string
	Color gmap.Color
	Darts []gmap.Dart
	// Partners is nil, or pairs a dart with each of Darts.
	Partners []gmap.Dart

	weight float64 // 0 if the darts are not coloured
	halo   bool    // for colours that one of the themes has as its ground
}

// Rows returns the state at the present step. Later rows are drawn over earlier ones.
func (p *Player) Rows(theme *scene.Theme) (rows []Row) {
	if p.Trace == nil {
		return nil
	}
	step := p.Trace.Steps[p.At]
	queue := Row{Name: "Queue", Color: theme.Orbit, Darts: step.Queue, Partners: step.Partners, weight: 2.6}
	switch p.input.algorithm {
	case FaceWithoutMarks:
		rows = []Row{{Name: "Treated", Color: theme.Alpha[3], Darts: step.Treated, weight: 1}}
	case Orientation:
		queue.weight = 4.2
		rows = []Row{queue,
			{Name: "Black", Color: gmap.Color{A: 255}, Darts: step.Marked, weight: 1.2, halo: true},
			{Name: "White", Color: gmap.Color{R: 255, G: 255, B: 255, A: 255}, Darts: step.Opposite, weight: 1.2, halo: true}}
	case SplittingAVolume, ChamferingAVertex:
		rows = []Row{{Name: "Darts", Color: theme.Alpha[3], Darts: step.Marked, weight: 1.4}}
	case Sewing:
		linked := Row{Name: "Linked", Color: theme.Alpha[3], weight: 1}
		for _, link := range step.Links {
			linked.Darts, linked.Partners = append(linked.Darts, link[0]), append(linked.Partners, link[1])
		}
		rows = []Row{queue, linked}
	default:
		rows = []Row{queue, {Name: "Marked", Color: theme.Alpha[3], Darts: step.Marked, weight: 1}, {Name: "Treated", Color: theme.Dart, Darts: step.Treated}}
	}
	if len(step.Blamed) > 0 {
		rows = slices.Insert(rows, 1, Row{Name: "At fault", Color: theme.Fault, Darts: step.Blamed, weight: 4.2})
	}
	return rows
}

// Example returns a map and the darts on which the algorithm shows what it is
// for, or where it fails.
func (p *Player) Example() (title string, m *gmap.Map, darts []gmap.Dart) {
	if p.Algorithm == SplittingAVolume {
		box, d := exampleBox(2)
		return "Box", box, []gmap.Dart{d}
	}
	if p.Algorithm == ChamferingAVertex {
		cube, d := exampleBox(1)
		return "Cube", cube, []gmap.Dart{d}
	}
	title, darts = "Möbius strip", []gmap.Dart{0}
	m, _ = gmap.Build(2, func(tx *gmap.Tx) error {
		switch p.Algorithm {
		case FaceWithoutMarks:
			title, darts = "An open face", []gmap.Dart{2}
			tx.Unlink(1, tx.NewLoop(4))
		case Sewing:
			title, darts, p.Involution = "Two triangles", []gmap.Dart{tx.NewLoop(3), tx.NewLoop(3) + 1}, 3
		default:
			_, err := word.Add(tx, "a b c d, e d f B")
			return err
		}
		return nil
	})
	return title, m, darts
}
