// Package rules is the rule editor without its pixels: the rule being written,
// the drawing of its graphs, and its preview.
package rules

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"brin/internal/rulestore"
	"brin/kernel/event"
	"brin/kernel/gmap"
	"brin/kernel/rule"
)

// A Draft is the rule in the editor.
type Draft struct {
	// Name and Text are the user's to change; [Draft.Update] follows them.
	Name, Text string
	// Rule is the last one whose graphs could be read, so that the drawing does
	// not flicker while a line is half typed.
	Rule   *rule.Rule
	Faults rule.Faults
	// Table is the rule's static events for each orbit type, if it has no faults.
	Table []Analysed

	store  *rulestore.Store
	opened rulestore.File
	parsed rulestore.File
}

// Analysed is the analysis of one orbit type.
type Analysed struct {
	Type gmap.OrbitType
	*event.Analysis
}

// Blank is what a new rule begins as.
var Blank = rulestore.File{Name: "my-rule", Text: `# Raises a pyramid on a face.
param height = 0.5 "Above the face."
left  *n0<0,1,3>
right n0<0,_,3> -1- n1<_,2,3> -0- n2<1,2,3>
point n2 = center(n0<0,1>)
  + height * normal(n0)
`}

// Open returns a draft of a rule.
func Open(store *rulestore.Store, file rulestore.File) *Draft {
	d := &Draft{Name: file.Name, Text: file.Text, store: store, opened: file}
	d.parse()
	return d
}

// New returns a draft of [Blank] under a name that no rule has.
func New(store *rulestore.Store) *Draft {
	return Open(store, rulestore.File{Name: freeName(store, Blank.Name), Text: Blank.Text})
}

func find(store *rulestore.Store, name string) (rulestore.File, bool) {
	all := store.Rules()
	if k := slices.IndexFunc(all, func(f rulestore.File) bool { return f.Name == name }); k >= 0 {
		return all[k], true
	}
	return rulestore.File{}, false
}

func freeName(store *rulestore.Store, base string) string {
	for name, k := base, 2; ; name, k = base+"-"+strconv.Itoa(k), k+1 {
		if _, taken := find(store, name); !taken {
			return name
		}
	}
}

// Modified reports whether the draft differs from what was opened or last saved.
func (d *Draft) Modified() bool { return d.Name != d.opened.Name || d.Text != d.opened.Text }

// IsTool reports whether the draft is, as it stands, a rule of the library or of the folder.
func (d *Draft) IsTool() bool {
	file, found := find(d.store, d.Name)
	return found && file.Text == d.Text
}

// Replaces reports whether saving would overwrite a rule other than the opened one.
func (d *Draft) Replaces() bool {
	file, found := find(d.store, d.Name)
	return found && file.Path != "" && file.Text != d.Text && file != d.opened
}

// Update reads the text again if it has changed, and reports whether it had. A
// rule of the library gets another name at its first change.
func (d *Draft) Update() bool {
	if d.Name == d.parsed.Name && d.Text == d.parsed.Text {
		return false
	}
	if file, found := find(d.store, d.Name); found && file.Path == "" && d.Text != d.parsed.Text {
		d.Name = freeName(d.store, "my-"+d.Name)
	}
	d.parse()
	d.remember()
	return true
}

func (d *Draft) parse() {
	d.parsed = rulestore.File{Name: d.Name, Text: d.Text}
	r, err := rule.Parse(cmp.Or(d.Name, "unnamed"), d.Text)
	d.Faults, _ = errors.AsType[rule.Faults](err)
	lostNodes := d.Rule != nil && len(r.Left)+len(r.Right) < len(d.Rule.Left)+len(d.Rule.Right)
	if !lostNodes || !slices.ContainsFunc(d.Faults, func(f rule.Fault) bool { return strings.HasPrefix(f.Message, "expected") }) {
		d.Rule = r
	}
	d.Table = nil
	if err == nil {
		d.Table = analyse(r)
	}
}

// Dimension is that of the orbit types in the table.
func (d *Draft) Dimension() int { return tableDimension(d.Rule) }

// Save puts the draft into the rules folder, where it is a tool if it has no faults.
func (d *Draft) Save() (path string, err error) {
	if path, err = d.store.SaveRule(d.Name, d.Text); err == nil {
		d.opened = rulestore.File{Name: d.Name, Path: path, Text: d.Text}
		d.remember()
	}
	return path, err
}

// An unsaved draft is kept beside the rules folder, with its name on the first
// line, so that closing the window does not lose it.
func keepingPlace(store *rulestore.Store) (string, error) {
	folder, err := store.Folder()
	return filepath.Join(filepath.Dir(folder), "unsaved-rule.txt"), err
}

// remember does its best: the draft is on screen still, and Save reports errors.
func (d *Draft) remember() {
	path, err := keepingPlace(d.store)
	if err != nil {
		return
	}
	if !d.Modified() {
		_ = os.Remove(path)
	} else if os.MkdirAll(filepath.Dir(path), 0o755) == nil {
		_ = os.WriteFile(path, []byte(d.Name+"\n"+d.Text), 0o644)
	}
}

// Discard forgets the draft's unsaved changes for good.
func (d *Draft) Discard() {
	*d = *Open(d.store, d.opened)
	d.remember()
}

// Resume returns the draft that was left unsaved last time, or else a rule of the library.
func Resume(store *rulestore.Store) *Draft {
	path, _ := keepingPlace(store)
	kept, err := os.ReadFile(path)
	if err != nil {
		file, _ := find(store, "triangulate")
		return Open(store, file)
	}
	d := &Draft{store: store}
	d.Name, d.Text, _ = strings.Cut(string(kept), "\n")
	d.opened, _ = find(d.store, d.Name)
	d.parse()
	return d
}
