// Package rulestore makes tools of rules: those of the library, and those in the
// user's rules folder, which come and go while the program runs.
package rulestore

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"
	"unicode"

	"brin/assets"
	"brin/internal/tool"
	"brin/kernel/fileio"
	"brin/kernel/rule"
)

const ruleEnding = ".rule"

// A File is the text of a rule. Those of the library have no path.
type File struct{ Name, Path, Text string }

// Parse is [rule.Parse], with the file in front of each line of the error.
func (f File) Parse() (*rule.Rule, error) {
	r, err := rule.Parse(f.Name, f.Text)
	faults, _ := errors.AsType[rule.Faults](err)
	located := make([]error, len(faults))
	for k, fault := range faults {
		located[k] = fmt.Errorf("%s:%w", f.Path, fault)
	}
	return r, errors.Join(located...)
}

// An ownRule is a file of the rules folder as it was last read.
type ownRule struct {
	File
	size     int64
	modified time.Time
	tool     *tool.Tool // nil if there is a problem
	problem  error
}

// A Store is all the tools that a user has: those that are built in, and the rules
// of one folder. It is safe for concurrent use.
type Store struct {
	builtin tool.Registry
	folder  string

	mutex sync.Mutex // guards the fields below
	own   []*ownRule
	all   tool.Registry
}

// New returns a store of the declared tools and the library's rules. The folder is
// first read by [Store.Reload]; an empty name stands for none.
func New(declarations []tool.Tool, folder string) *Store {
	builtin := tool.NewRegistry(slices.Concat(declarations, libraryTools()))
	return &Store{builtin: builtin, folder: folder, all: builtin}
}

// UserFolder returns where the user's rules are kept. It is empty if the system
// names no folder for settings.
func UserFolder() string {
	settings, err := os.UserConfigDir()
	if err != nil {
		return ""
	}
	return filepath.Join(settings, "brin", "rules")
}

// Folder returns the folder whose .rule files are tools.
func (s *Store) Folder() (string, error) {
	if s.folder == "" {
		return "", errors.New("there is no folder for your rules, since the system names none for settings")
	}
	return s.folder, nil
}

// Tools returns the built-in tools, and then the rules that [Store.Reload] last found.
func (s *Store) Tools() tool.Registry {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.all
}

// Find implements [tool.Finder].
func (s *Store) Find(name string) *tool.Tool { return s.Tools().Find(name) }

// Reload makes the tools follow the files in the rules folder. It reads only
// those that changed since the last call, and returns the problems of those.
func (s *Store) Reload() (problems []error) {
	var entries []os.DirEntry
	folder, err := s.Folder()
	if err == nil {
		entries, _ = os.ReadDir(folder) // most users have no such folder
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	var all []*ownRule
	var tools []*tool.Tool
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		if !isRulePath(path) || strings.HasPrefix(entry.Name(), ".") {
			continue
		}
		info, err := os.Stat(path)
		if err != nil || !info.Mode().IsRegular() {
			continue
		}
		var own *ownRule
		if k := slices.IndexFunc(s.own, func(old *ownRule) bool {
			return old.Path == path && old.size == info.Size() && old.modified.Equal(info.ModTime())
		}); k >= 0 {
			own = s.own[k]
		} else {
			own = s.readOwnRule(path, info, all)
			if own.problem != nil {
				problems = append(problems, own.problem)
			}
		}
		all = append(all, own)
		if own.tool != nil {
			tools = append(tools, own.tool)
		}
	}
	s.own = all
	s.all = s.builtin.With(tools)
	return problems
}

func (s *Store) readOwnRule(path string, info os.FileInfo, others []*ownRule) *ownRule {
	own := &ownRule{size: info.Size(), modified: info.ModTime()}
	own.File, own.problem = readRuleFile(path)
	if own.problem != nil {
		return own
	}
	if err := s.checkRuleName(own.Name, others); err != nil {
		own.problem = fmt.Errorf("%s: %w", path, err)
		return own
	}
	var r *rule.Rule
	r, own.problem = own.Parse()
	if own.problem == nil {
		own.tool = NewTool(r, nil)
	}
	return own
}

func (s *Store) checkRuleName(name string, others []*ownRule) error {
	function := ruleToolName(name)
	if s.builtin.Find(function) != nil {
		return fmt.Errorf("the name %s belongs to a rule of the library: choose another", name)
	}
	for _, other := range others {
		if other.Name != name && ruleToolName(other.Name) == function {
			return fmt.Errorf("%s and %s would both be the script function %s: choose another name", name, other.Name, function)
		}
	}
	return nil
}

func isRulePath(path string) bool { return strings.EqualFold(filepath.Ext(path), ruleEnding) }

func readRuleFile(path string) (File, error) {
	data, err := fileio.Read(path)
	return File{strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)), path, string(fileio.Text(data))}, err
}

// Rules returns the library's rules, and then those that [Store.Reload] last found.
func (s *Store) Rules() (all []File) {
	for _, source := range assets.Rules() {
		all = append(all, File{Name: source.Name, Text: source.Source})
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for _, own := range s.own {
		all = append(all, own.File)
	}
	return all
}

// ReadRule returns the rule of that name among [Store.Rules], or else reads it as a
// path. One rule of a Jerboa modeler is "modeler.jme:Name".
func (s *Store) ReadRule(name string) (File, error) {
	var names []string
	for _, file := range s.Rules() {
		names = append(names, file.Name)
		if file.Name == name {
			return file, nil
		}
	}
	if path, inner, ok := splitModelerRule(name); ok {
		return readModelerRule(path, inner)
	}
	file, err := readRuleFile(name)
	if errors.Is(err, os.ErrNotExist) && filepath.Ext(name) == "" {
		err = fmt.Errorf("there is no rule %q; the rules are %s", name, strings.Join(names, ", "))
	}
	return file, err
}

// FindRule returns the tool of a rule, given as for [Store.ReadRule].
func (s *Store) FindRule(name string) (*tool.Tool, error) {
	if tool := s.Find(ruleToolName(name)); tool != nil && !isRulePath(name) {
		return tool, nil
	}
	file, err := s.ReadRule(name)
	if err != nil {
		return nil, err
	}
	r, err := file.Parse()
	return NewTool(r, nil), err
}

// SaveRule writes a rule to the rules folder, in place of one of the same name,
// and returns the path. A rule with faults is saved too, but is no tool.
func (s *Store) SaveRule(name, text string) (path string, err error) {
	if name == "" || strings.ContainsFunc(name, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("-_ ", r)
	}) {
		return "", fmt.Errorf("%q cannot name a rule: use letters, digits and hyphens", name)
	}
	folder, err := s.Folder()
	if err != nil {
		return "", err
	}
	s.Reload()
	path = filepath.Join(folder, name+ruleEnding)
	s.mutex.Lock()
	err = s.checkRuleName(name, s.own)
	// A quick second save may change neither the file's size nor its time.
	s.own = slices.DeleteFunc(s.own, func(own *ownRule) bool { return own.Path == path })
	s.mutex.Unlock()
	defer s.Reload()
	if err == nil {
		err = os.MkdirAll(folder, 0o755)
	}
	if err != nil {
		return "", err
	}
	return path, fileio.Replace(path, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
}
