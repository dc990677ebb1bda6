// Package tools is what a user can do to a model. A tool is declared once, as a
// [Tool]; its panel, menu entry, script function and reference page are all
// derived from that declaration. Tools act on a [Document], which keeps history.
package tools

import (
	"cmp"
	"slices"
	"strings"
	"sync/atomic"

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
	// Rebuilt pairs a dart of each face that the action made anew with a dart, in
	// the map before, of each face that it is a part of. Names follow these pairs.
	Rebuilt [][2]gmap.Dart
}

// made wraps up the usual kernel call, which returns one dart or an error.
func made(kind Kind) func(gmap.Dart, error) (Result, error) {
	return func(d gmap.Dart, err error) (Result, error) { return madeAll(kind)([]gmap.Dart{d}, err) }
}

// madeAll is made for a call that returns several darts.
func madeAll(kind Kind) func([]gmap.Dart, error) (Result, error) {
	return func(darts []gmap.Dart, err error) (Result, error) {
		return Result{Made: Selection{Kind: kind, Darts: darts}}, err
	}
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

var registry []*Tool

// userTools are users' rules, which come and go. They belong to the last group.
var userTools atomic.Pointer[[]*Tool]

// register is called from the init function of the file that declares a tool.
func register(tool Tool) {
	if Find(tool.Name) != nil {
		panic("tools: " + tool.Name + " is declared twice")
	}
	registry = append(registry, &tool)
	slices.SortStableFunc(registry, func(a, b *Tool) int { return cmp.Or(cmp.Compare(a.Group, b.Group), cmp.Compare(a.Title, b.Title)) })
}

// All returns the tools, by group and then by title.
func All() []*Tool {
	if users := userTools.Load(); users != nil {
		return slices.Concat(registry, *users)
	}
	return slices.Clone(registry)
}

// Find returns the tool with the given script name, or nil.
func Find(name string) *Tool {
	for _, tool := range All() {
		if tool.Name == name {
			return tool
		}
	}
	return nil
}
