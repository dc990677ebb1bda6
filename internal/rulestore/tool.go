package rulestore

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/assets"
	"brin/internal/tool"
	"brin/kernel/geom"
	"brin/kernel/gmap"
	"brin/kernel/rule"
)

// libraryTools declares the rules that come with brin.
func libraryTools() (all []tool.Tool) {
	for _, source := range assets.Rules() {
		r, err := rule.Parse(source.Name, source.Source)
		if err != nil {
			panic("rulestore: the library's rule " + source.Name + ": " + err.Error())
		}
		all = append(all, *NewTool(r, nil))
	}
	return all
}

// ruleToolName returns the name of a rule's script function.
func ruleToolName(name string) string {
	return "rule_" + strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || '0' <= r && r <= '9' {
			return r
		}
		return '_'
	}, name)
}

// NewTool declares a rule as a tool. Its parameters are the hooks and then the
// rule's own. If applied is not nil, it is called as by [rule.Rule.Apply].
func NewTool(r *rule.Rule, applied func(*rule.Match)) *tool.Tool {
	first, size := utf8.DecodeRuneInString(r.Name)
	return &tool.Tool{
		Name: ruleToolName(r.Name), Title: string(unicode.ToUpper(first)) + r.Name[size:] + " rule", Group: tool.GroupRule, Needs: tool.NeedsValidMap,
		Help: cmp.Or(r.Help, "Applies the rule "+r.Name+"."),
		Declare: func(p *tool.Params) tool.Action {
			hooks := declareHooks(p, r)
			values := make([]func() r3.Vec, len(r.Params))
			for k, param := range r.Params {
				values[k] = declareRuleParam(p, param)
			}
			return func(tx *gmap.Tx) (tool.Result, error) {
				var darts []gmap.Dart
				for _, hook := range hooks {
					darts = append(darts, hook.V...)
				}
				arguments := make([]r3.Vec, len(values))
				for k, value := range values {
					arguments[k] = value()
				}
				var made []gmap.Dart
				err := r.Apply(tx, darts, arguments, func(match *rule.Match) {
					if len(r.Right) > 0 {
						made = append(made, match.Right(len(r.Right) - 1)[0])
					}
					if applied != nil {
						applied(match)
					}
				})
				made = slices.DeleteFunc(made, func(d gmap.Dart) bool { return !tx.Has(d) })
				return tool.Result{Made: tool.Selection{Kind: hookKind(r), Darts: made}, Warning: warningOf(r)}, err
			}
		},
	}
}

// warningOf repeats a rule's first warning when it is applied, since its user may
// never have checked it.
func warningOf(r *rule.Rule) tool.Warning {
	if len(r.Warnings) == 0 {
		return tool.Warning{}
	}
	first := r.Warnings[0]
	return tool.Warning{Text: fmt.Sprintf("on line %d of the rule, %s", first.Line, first.Message)}
}

// hookKind returns the lowest kind of cell that holds the first hook's orbit.
func hookKind(r *rule.Rule) tool.Kind {
	hooks := r.Left.Hooks()
	if len(hooks) == 0 {
		return tool.Component
	}
	kind, orbit := tool.Vertex, r.Left[hooks[0]].Orbit()
	if orbit == 0 {
		return tool.Dart
	}
	for kind < tool.Component && orbit.Has(int(kind)) {
		kind++
	}
	return kind
}

func declareHooks(p *tool.Params, r *rule.Rule) (hooks []*tool.Cells) {
	nodes := r.Left.Hooks()
	for _, n := range nodes {
		name, pattern := r.Left[n].Name, r.Left[n].Name+r.Left[n].LabelText()
		if len(nodes) == 1 {
			return []*tool.Cells{p.Cells(argumentName(name), hookKind(r), "Where to match "+pattern+". The rule is applied to each in turn.")}
		}
		// Which dart of a cell is chosen decides which darts of the two orbits are paired.
		hooks = append(hooks, p.Cell(argumentName(name), tool.Dart, "Where to match "+pattern+"."))
	}
	if len(hooks) == 2 {
		p.Suggest(func(m *gmap.Map) { alignHooks(m, r, hooks[0], hooks[1]) })
	}
	return hooks
}

// alignHooks chooses, in the cell that was picked second, the dart that brings
// the points of the two hooks closest.
func alignHooks(m *gmap.Map, r *rule.Rule, first, second *tool.Cells) {
	const mostCandidates = 1000 // each costs a match
	candidates := m.AppendOrbit(nil, second.Dart(), second.Picked.Orbit())
	least, nodes := math.Inf(1), r.Left.Hooks()
	for _, d := range candidates[:min(len(candidates), mostCandidates)] {
		match, err := r.Match(m, first.Dart(), d)
		if err != nil {
			continue
		}
		total := 0.0
		for k, a := range match.Left(nodes[0]) {
			distance := geom.Distance(m.Point(a), m.Point(match.Left(nodes[1])[k]))
			total += distance * distance
		}
		if total < least {
			least, second.V[0] = total, d
		}
	}
}

// declareRuleParam returns the function that reads the value in the rule's form.
func declareRuleParam(p *tool.Params, param rule.Param) func() r3.Vec {
	name, help, v := argumentName(param.Name), cmp.Or(param.Help, "The rule's parameter "+param.Name+"."), param.Default
	switch param.Type {
	case rule.Number:
		number := p.Number(name, v.X, tool.Ratio, help).Between(param.Min, param.Max)
		return func() r3.Vec { return r3.Vec{X: number.V} }
	case rule.Vector:
		vector := p.Vector(name, v, tool.Offset, help)
		return func() r3.Vec { return vector.V }
	}
	const full = math.MaxUint8
	level := func(v float64) uint8 { return uint8(math.Round(v * full)) }
	color := p.Color(name, gmap.Color{R: level(v.X), G: level(v.Y), B: level(v.Z), A: full}, help)
	return func() r3.Vec {
		return r3.Scale(1.0/full, r3.Vec{X: float64(color.V.R), Y: float64(color.V.G), Z: float64(color.V.B)})
	}
}

var scriptKeywords = strings.Fields("and as assert async await break class continue def del elif else except finally for from global " +
	"if import in is lambda load nonlocal not or pass raise return try while with yield")

// argumentName keeps a parameter such as lambda usable in scripts.
func argumentName(name string) string {
	if slices.Contains(scriptKeywords, name) {
		return name + "_"
	}
	return name
}
