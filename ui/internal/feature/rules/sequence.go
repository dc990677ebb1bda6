package rules

import (
	"strings"

	"brin/kernel/event"
	"brin/kernel/rule"
)

// A Sequence is the draft followed by other rules.
type Sequence struct {
	// Text is the user's to change: steps such as "triangulate@n6", with spaces between.
	Text string
	// Rule and Table are those of the whole sequence, unless there is a problem.
	Rule    *rule.Rule
	Table   []Analysed
	Problem error

	first *rule.Rule
	read  string
}

// IsEmpty reports whether no rule follows the draft.
func (s *Sequence) IsEmpty() bool { return strings.TrimSpace(s.Text) == "" }

// Update derives the events again if the text or the draft has changed.
func (s *Sequence) Update(d *Draft) {
	if s.first == d.Rule && s.read == s.Text {
		return
	}
	s.first, s.read, s.Table = d.Rule, s.Text, nil
	s.Rule, s.Problem = d.store.Sequence(d.Rule, strings.Fields(strings.ReplaceAll(s.Text, ", ", ",")))
	if s.Problem == nil {
		s.Table = analyse(s.Rule)
	}
}

// tableDimension is that of the orbit types in a rule's table.
func tableDimension(r *rule.Rule) int { return max(2, r.Dimension) }

func analyse(r *rule.Rule) (table []Analysed) {
	for _, o := range event.OrbitTypes(tableDimension(r)) {
		table = append(table, Analysed{o, event.Analyze(r, o)})
	}
	return table
}
