package rule

import (
	"strings"

	"brin/kernel/geom"
	"brin/kernel/gmap"
)

// A precondition must hold at every dart of the matched orbit.
type precondition struct {
	holds  evaluator
	reason string // the author's words for the refusal, if any
	at     position
}

// precondition reads `condition ["reason"]`.
func (p *parser) precondition() {
	c := precondition{at: p.peek().at}
	c.holds = p.typed(Number).value
	if p.peek().kind == textToken {
		c.reason = strings.TrimSuffix(strings.Trim(p.next().text, `"`), ".")
	}
	p.rule.formulas.preconditions = append(p.rule.formulas.preconditions, c)
}

func (x *Match) checkPreconditions(tx *gmap.Tx) error {
	e := &x.scratch.env
	for _, c := range x.rule.formulas.preconditions {
		for k := range x.size {
			e.copy, e.missing = k, false
			value := c.holds(e)
			switch {
			case e.cancelled():
				return tx.Context().Err()
			case e.unreadable != nil:
				return e.unreadable
			case e.missing:
				return gmap.Refuse(x.hookDart(k), "the precondition on line %d of the rule needs a point or a colour that is not there", c.at.line)
			case value.X != 0 && geom.IsFinite(value):
			case c.reason != "":
				return gmap.Refuse(x.hookDart(k), "the rule does not apply here: %s", c.reason)
			default:
				return gmap.Refuse(x.hookDart(k), "the rule does not apply here: its precondition on line %d fails", c.at.line)
			}
		}
	}
	return nil
}

// hookDart returns dart k of the first hook, or nothing if the rule has no left side.
func (x *Match) hookDart(k int) []gmap.Dart {
	if hooks := x.rule.plan.hooks; len(hooks) > 0 {
		return []gmap.Dart{x.Left(hooks[0])[k]}
	}
	return nil
}
