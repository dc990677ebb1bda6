package tools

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
	"brin/internal/fileio"
	"brin/kernel/rule"
)

const ruleEnding = ".rule"

// A RuleFile is the text of a rule. Those of the library have no path.
type RuleFile struct{ Name, Path, Text string }

// Parse is [rule.Parse], with the file in front of each line of the error.
func (f RuleFile) Parse() (*rule.Rule, error) {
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
	RuleFile
	size     int64
	modified time.Time
	tool     *Tool // nil if there is a problem
	problem  error
}

var ownRules struct {
	sync.Mutex
	all []*ownRule
}

// RulesFolder returns the folder whose .rule files are tools.
func RulesFolder() (string, error) {
	folder, err := os.UserConfigDir()
	return filepath.Join(folder, "brin", "rules"), err
}

// LoadRules makes the tools follow the files in the rules folder. It reads only
// those that changed since the last call, and returns the problems of those.
func LoadRules() (problems []error) {
	var entries []os.DirEntry
	folder, err := RulesFolder()
	if err == nil {
		entries, _ = os.ReadDir(folder) // most users have no such folder
	}
	ownRules.Lock()
	defer ownRules.Unlock()
	var all []*ownRule
	var tools []*Tool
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
		if k := slices.IndexFunc(ownRules.all, func(old *ownRule) bool {
			return old.Path == path && old.size == info.Size() && old.modified.Equal(info.ModTime())
		}); k >= 0 {
			own = ownRules.all[k]
		} else if own = readOwnRule(path, info, all); own.problem != nil {
			problems = append(problems, own.problem)
		}
		if all = append(all, own); own.tool != nil {
			tools = append(tools, own.tool)
		}
	}
	ownRules.all = all
	userTools.Store(&tools)
	return problems
}

func readOwnRule(path string, info os.FileInfo, others []*ownRule) *ownRule {
	own := &ownRule{size: info.Size(), modified: info.ModTime()}
	if own.RuleFile, own.problem = readRuleFile(path); own.problem != nil {
		return own
	}
	if err := checkRuleName(own.Name, others); err != nil {
		own.problem = fmt.Errorf("%s: %w", path, err)
		return own
	}
	var r *rule.Rule
	if r, own.problem = own.Parse(); own.problem == nil {
		own.tool = RuleTool(r, nil)
	}
	return own
}

func checkRuleName(name string, others []*ownRule) error {
	function := ruleToolName(name)
	if slices.ContainsFunc(registry, func(t *Tool) bool { return t.Name == function }) {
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

func readRuleFile(path string) (RuleFile, error) {
	data, err := fileio.Read(path)
	return RuleFile{strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)), path, string(fileio.Text(data))}, err
}

// Rules returns the library's rules, and then those that [LoadRules] last found.
func Rules() (all []RuleFile) {
	for _, source := range assets.Rules() {
		all = append(all, RuleFile{Name: source.Name, Text: source.Source})
	}
	ownRules.Lock()
	defer ownRules.Unlock()
	for _, own := range ownRules.all {
		all = append(all, own.RuleFile)
	}
	return all
}

// ReadRule returns the rule of that name among [Rules], or else reads it as a path.
func ReadRule(name string) (RuleFile, error) {
	var names []string
	for _, file := range Rules() {
		if names = append(names, file.Name); file.Name == name {
			return file, nil
		}
	}
	file, err := readRuleFile(name)
	if errors.Is(err, os.ErrNotExist) && filepath.Ext(name) == "" {
		err = fmt.Errorf("there is no rule %q; the rules are %s", name, strings.Join(names, ", "))
	}
	return file, err
}

// FindRule returns the tool of a rule, given as for [ReadRule].
func FindRule(name string) (*Tool, error) {
	if tool := Find(ruleToolName(name)); tool != nil && !isRulePath(name) {
		return tool, nil
	}
	file, err := ReadRule(name)
	if err != nil {
		return nil, err
	}
	r, err := file.Parse()
	return RuleTool(r, nil), err
}

// SaveRule writes a rule to the rules folder, in place of one of the same name,
// and returns the path. A rule with faults is saved too, but is no tool.
func SaveRule(name, text string) (path string, err error) {
	if name == "" || strings.ContainsFunc(name, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("-_ ", r)
	}) {
		return "", fmt.Errorf("%q cannot name a rule: use letters, digits and hyphens", name)
	}
	folder, err := RulesFolder()
	if err != nil {
		return "", err
	}
	LoadRules()
	path = filepath.Join(folder, name+ruleEnding)
	ownRules.Lock()
	err = checkRuleName(name, ownRules.all)
	// A quick second save may change neither the file's size nor its time.
	ownRules.all = slices.DeleteFunc(ownRules.all, func(own *ownRule) bool { return own.Path == path })
	ownRules.Unlock()
	defer LoadRules()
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
