package rulestore

import (
	"fmt"
	"path/filepath"
	"strings"

	"brin/internal/jerboa"
	"brin/kernel/fileio"
)

// IsModeler reports whether a path names a modeler file of Jerboa.
func IsModeler(path string) bool { return strings.EqualFold(filepath.Ext(path), jerboa.Ending) }

// ReadModeler translates the rules of a modeler file of Jerboa.
func ReadModeler(path string) ([]jerboa.Rule, error) {
	data, err := fileio.Read(path)
	if err != nil {
		return nil, err
	}
	rules, err := jerboa.Translate(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return rules, nil
}

// splitModelerRule takes apart "modeler.jme:Name". The name is empty for the file alone.
func splitModelerRule(reference string) (path, name string, ok bool) {
	if k := strings.LastIndexByte(reference, ':'); k >= 0 && IsModeler(reference[:k]) {
		return reference[:k], reference[k+1:], true
	}
	return reference, "", IsModeler(reference)
}

func readModelerRule(path, name string) (File, error) {
	rules, err := ReadModeler(path)
	if err != nil {
		return File{}, err
	}
	for _, r := range rules {
		if r.Name == name && r.Text == "" {
			return File{}, fmt.Errorf("%s is a script of %s, and only rules are translated", name, path)
		}
		if r.Name == name {
			return File{Name: name, Path: path + ":" + name, Text: r.Text}, nil
		}
	}
	if name == "" {
		return File{}, fmt.Errorf("name one rule of the modeler, as in %s:%s; 'brin rule import %[1]s' lists them", path, rules[0].Name)
	}
	return File{}, fmt.Errorf("%s has no rule %q; 'brin rule import %[1]s' lists them", path, name)
}
