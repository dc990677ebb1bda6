package document

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"brin/internal/tool"
	"brin/kernel/gmap"
)

// A stepRecord is a step in a file. It is data: nothing in it is run as script.
type stepRecord struct {
	Label   string `json:"step"`
	Title   string `json:"title"`
	Off     bool   `json:"off,omitempty"`
	Problem string `json:"problem,omitempty"`

	Tool   string                     `json:"tool,omitempty"`
	Values map[string]json.RawMessage `json:"values,omitempty"`
	// Cells has the parameters that are a list of names, and Selections the others.
	Cells      map[string]string       `json:"cells,omitempty"`
	Selections map[string]choiceRecord `json:"selections,omitempty"`
	// A step that has neither yet has Darts, from 1, the queries that found them, and their fingerprint.
	Darts   map[string][]gmap.Dart `json:"darts,omitempty"`
	Intents []termRecord           `json:"intents,omitempty"`
	Map     fingerprint            `json:"map,omitzero"`

	mapRecord
	Replaces bool   `json:"replaces,omitempty"`
	Line     string `json:"line,omitempty"`
}

// A mapRecord is a kept map: the section that has it or, if it is empty, its dimension.
type mapRecord struct {
	Mesh      string `json:"mesh,omitempty"`
	Dimension *int   `json:"dimension,omitempty"`
}

func (s *Step) record() (r stepRecord, err error) {
	if s.unbound != nil {
		r = *s.unbound
	}
	r.Label, r.Title, r.Off, r.Problem = s.label, s.Title, s.Off, s.Problem
	if s.mesh != nil {
		r.Replaces, r.Line = s.replaces, s.line
	}
	if s.Call == nil {
		return r, nil
	}
	r.Tool, r.Values = s.Call.Tool.Name, map[string]json.RawMessage{}
	r.Cells, r.Selections, r.Darts = map[string]string{}, map[string]choiceRecord{}, map[string][]gmap.Dart{}
	for _, param := range s.Call.Params {
		switch cells, isCells := param.Value.(*tool.Cells); {
		case !isCells:
			if r.Values[param.Name], err = json.Marshal(jsonOf(param.Value)); err != nil {
				return r, err
			}
		case cells.Omitted:
		case s.choices != nil:
			if c := s.choices[len(r.Cells)+len(r.Selections)]; len(c.meant) == 1 && c.meant[0].query == nil && c.exact == nil {
				r.Cells[param.Name] = c.meant[0].names.String()
			} else {
				r.Selections[param.Name] = choiceRecord{c.meant.records(), c.exact.records()}
			}
		case s.hasDarts():
			r.Darts[param.Name], r.Intents, r.Map = shifted(cells.V, 1), intentRecords(s.intents), s.picked
		}
	}
	return r, nil
}

func shifted(darts []gmap.Dart, by gmap.Dart) []gmap.Dart {
	darts = slices.Clone(darts)
	for k := range darts {
		darts[k] += by
	}
	return darts
}

// jsonOf returns what package json reads and writes a value through.
func jsonOf(value tool.Value) any {
	switch value := value.(type) {
	case *tool.Number:
		return &value.V
	case *tool.Integer:
		return &value.V
	case *tool.Flag:
		return &value.V
	case *tool.Text:
		return &value.V
	case *tool.Vector:
		return (*jsonPoint)(&value.V)
	case *tool.Points:
		return (*jsonPoints)(&value.V)
	case *tool.Outlines:
		return (*jsonOutlines)(&value.V)
	case *tool.Color:
		return &value.V
	}
	return nil
}

type jsonPoint r3.Vec

func (p jsonPoint) MarshalJSON() ([]byte, error) { return json.Marshal([]float64{p.X, p.Y, p.Z}) }

func (p *jsonPoint) UnmarshalJSON(data []byte) error {
	var xyz []float64
	if err := json.Unmarshal(data, &xyz); err != nil || len(xyz) != 3 {
		return errors.New("a point is three numbers")
	}
	*p = jsonPoint{xyz[0], xyz[1], xyz[2]}
	return nil
}

type jsonPoints []r3.Vec

func (list jsonPoints) MarshalJSON() ([]byte, error) {
	points := make([]jsonPoint, len(list))
	for k, p := range list {
		points[k] = jsonPoint(p)
	}
	return json.Marshal(points)
}

func (list *jsonPoints) UnmarshalJSON(data []byte) error {
	var points []jsonPoint
	err := json.Unmarshal(data, &points)
	*list = nil
	for _, p := range points {
		*list = append(*list, r3.Vec(p))
	}
	return err
}

type jsonOutlines []tool.Points

func (list jsonOutlines) MarshalJSON() ([]byte, error) {
	outlines := make([]jsonPoints, len(list))
	for k, outline := range list {
		outlines[k] = outline.V
	}
	return json.Marshal(outlines)
}

func (list *jsonOutlines) UnmarshalJSON(data []byte) error {
	var outlines []jsonPoints
	err := json.Unmarshal(data, &outlines)
	*list = nil
	for _, outline := range outlines {
		*list = append(*list, tool.Points{V: outline})
	}
	return err
}

// bind makes the call of a step that was read. It takes only a tool that is
// installed, and never looks for a file. If it fails, the record is kept as it is.
func (s *Step) bind(installed tool.Finder) error {
	r := s.unbound
	found := installed.Find(r.Tool)
	if found == nil {
		return fmt.Errorf("its tool %.40q is not installed", r.Tool)
	}
	call := found.NewCall()
	given := slices.Concat(slices.Sorted(maps.Keys(r.Values)), slices.Sorted(maps.Keys(r.Cells)),
		slices.Sorted(maps.Keys(r.Selections)), slices.Sorted(maps.Keys(r.Darts)))
	for _, name := range given {
		if !slices.ContainsFunc(call.Params, func(p tool.Param) bool { return p.Name == name }) {
			return fmt.Errorf("its tool has no parameter %.40q", name)
		}
	}
	var choices []choice
	for _, param := range call.Params {
		if cells, isCells := param.Value.(*tool.Cells); isCells && cells.Optional {
			if cells.Omitted = !slices.Contains(given, param.Name); cells.Omitted {
				continue
			}
		}
		var err error
		if cells, isCells := param.Value.(*tool.Cells); isCells && len(r.Cells)+len(r.Selections) > 0 {
			choices = append(choices, choice{})
			choices[len(choices)-1], err = r.choiceOf(param.Name)
		} else if isCells {
			cells.V = shifted(r.Darts[param.Name], -1)
			if slices.ContainsFunc(cells.V, func(d gmap.Dart) bool { return d < 0 }) {
				err = errors.New("darts are numbered from 1")
			}
		} else if data, ok := r.Values[param.Name]; ok {
			err = json.Unmarshal(data, jsonOf(param.Value))
		}
		if err != nil {
			return fmt.Errorf("its parameter %s cannot be read: %w", param.Name, err)
		}
	}
	if err := call.CheckValues(); err != nil {
		return err
	}
	intents, err := readIntents(r.Intents, deepestQuery)
	if err != nil {
		return err
	}
	s.Call, s.choices, s.intents, s.unbound = call, choices, intents, nil
	if choices == nil {
		s.picked = r.Map
	}
	return nil
}
