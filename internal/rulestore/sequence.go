package rulestore

import (
	"strings"

	"brin/kernel/rule"
)

// A step is a rule that follows another, with the nodes of that one's right side
// that its hooks lie on.
type step struct {
	Rule string // as for [Store.ReadRule]
	At   []string
}

// parseStep reads "rule", "rule@node" or "rule@node,node".
func parseStep(text string) step {
	k := strings.LastIndexByte(text, '@')
	if k < 0 || strings.ContainsAny(text[k:], `./\`) { // that @ is a part of a path
		return step{Rule: text}
	}
	return step{text[:k], strings.Split(text[k+1:], ",")}
}

// Sequence returns one rule that has the events of first and then the steps.
func (s *Store) Sequence(first *rule.Rule, steps []string) (*rule.Rule, error) {
	whole := first
	for _, text := range steps {
		step := parseStep(text)
		file, err := s.ReadRule(step.Rule)
		if err != nil {
			return nil, err
		}
		next, err := file.Parse()
		if err == nil {
			whole, err = whole.Then(next, step.At...)
		}
		if err != nil {
			return nil, err
		}
	}
	return whole, nil
}
