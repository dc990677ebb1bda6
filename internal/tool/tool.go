// Package tool says what a tool is. A tool is declared once, as a [Tool]; its panel,
// menu entry, script function and reference page are all derived from that
// declaration. The declarations themselves are in brin/tools.
package tool

import (
	"strings"

	"brin/kernel/gmap"
)

// A Tool is the declaration of one operation.
type Tool struct {
	Name  string // of the script function
	Title string // in menus
	Group Group
	// Help says what the tool does and when it refuses. Its first sentence must
	// be able to stand alone.
	Help string
	// Key is the window's shortcut, such as "X" or "Shift+X".
	Key string
	// Needs is what the map must offer. The zero value asks for the most.
	Needs Needs
	// KeepsSolid marks a modelling tool, which should make sound solids of sound ones. What
	// it changes is checked, and the result has a warning if it has not.
	KeepsSolid bool
	// Declare adds the parameters, in the order of the script function's
	// arguments, and returns the action that reads them.
	Declare func(p *Params) Action
}

// An Action does the work of a tool. If it fails, the map is rolled back.
type Action func(tx *gmap.Tx) (Result, error)

// A Result is what an action made.
type Result struct {
	// Made becomes the window's selection, and a script gets its first dart.
	// If it is empty, the selection stays.
	Made Selection
	// Note tells what the picture does not, such as "Sewed 4 pairs of faces."
	Note string
	// Warning is shown in scripts too. If the tool has [Tool.KeepsSolid], that of the check replaces it.
	Warning Warning
	// SameShape spares that check, where the action has only cut flat faces within themselves.
	SameShape bool
	// IsChecked spares it where the action has made the check itself.
	IsChecked bool
	// Rebuilt pairs a dart of each face that the action made anew with a dart, in
	// the map before, of each face that it is a part of. Names follow these pairs.
	Rebuilt [][2]gmap.Dart
}

// Needs is what a tool requires of the map.
type Needs int

// Each level includes those after it.
const (
	NeedsPoints   Needs = iota // the selected darts have points
	NeedsValidMap              // the map is valid, and so must the result be
	NeedsNothing               // the tool can break a map, or repair one
)

// A Group is a menu of tools.
type Group int

// The groups, in the order of the menus.
const (
	GroupCreate Group = iota
	GroupMove
	GroupSew
	GroupExtrude
	GroupChamfer
	GroupSplit
	GroupEdit
	GroupEmbed
	GroupBoolean
	GroupLens
	GroupRule
)

var groupNames = [...]string{"Create", "Move", "Sew", "Extrude", "Chamfer", "Split", "Edit", "Embed", "Boolean", "Lens", "Rules"}

func (g Group) String() string { return groupNames[g] }

// Summary returns the first sentence of the help.
func (t *Tool) Summary() string {
	if sentence, _, more := strings.Cut(t.Help, ". "); more {
		return sentence + "."
	}
	return t.Help
}
