//go:build cgo && !nowindow

package panel

// A Feature is what one folder adds to the window. Any field may be left out.
type Feature struct {
	Panels []Panel
	// Commands returns its menu entries, which are in the palette too. It is asked
	// again when the tools change.
	Commands func(w *Window) []*Command
	// BeforeTools puts those entries at the top of a menu that has tools.
	BeforeTools bool
	// EachFrame is called whether or not its panels are in sight.
	EachFrame func(w *Window)
	// Keys is offered each frame's keys before the tool in hand and the commands, with the
	// characters that were typed. It reports whether it takes them.
	Keys func(w *Window, typed []rune) (taken bool)
	// StartButtons are offered on the start screen.
	StartButtons []StartButton
}

// A StartButton leads from the start screen into a feature.
type StartButton struct {
	Label string
	Run   func(w *Window)
}

// A Place is where a panel is docked at first.
type Place int

// The places.
const (
	TopLeft Place = iota
	BottomLeft
	TopRight
	BottomRight
	UnderViewport
	placeCount
)

// ToolsTitle is that of the panel that shows the tool in hand.
const ToolsTitle = "Tools"

// A Panel is a tab that can be docked. Its title names it in the settings too.
type Panel struct {
	Title string
	Place Place
	Rank  int // among the tabs of its place
	// Workspaces are those that have the panel; left out, all do. At first it is open
	// in those of OpenIn.
	Workspaces, OpenIn Workspaces
	Keys               string
	Content            Content
}

// Content is what a panel shows. It is drawn while a worker has the model too, so it
// keeps what it last learnt from a loan.
type Content interface{ Draw(w *Window) }

// A Hider is content that must know when it is out of sight, to take its highlights away.
type Hider interface{ Hide(w *Window) }
