package document

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"

	"brin/internal/naming"
	"brin/internal/query"
	"brin/internal/tool"
	"brin/kernel/gmap"
)

// A choiceRecord is a choice that is more than one list of names.
type choiceRecord struct {
	Meant []termRecord `json:"meant"`
	Exact []termRecord `json:"exact,omitempty"`
}

// A termRecord has names or a query. The query of a step that has no names yet has darts,
// from 1, and intents of its own in the place of terms.
type termRecord struct {
	Names  string                     `json:"names,omitempty"`
	Select string                     `json:"select,omitempty"`
	Values map[string]json.RawMessage `json:"values,omitempty"`
	Kinds  map[string]tool.Kind       `json:"kinds,omitempty"`
	Cells  map[string][]termRecord    `json:"cells,omitempty"`

	Darts   map[string][]gmap.Dart `json:"darts,omitempty"`
	Intents []termRecord           `json:"intents,omitempty"`
}

// deepestQuery bounds the nesting of what is read, far above what a user selects.
const deepestQuery = 200

func (all terms) records() (records []termRecord) {
	for _, t := range all {
		if t.query == nil {
			records = append(records, termRecord{Names: t.names.String()})
			continue
		}
		r := queryRecord(t.query)
		for k, name := range namesOfCells(t.query.Call) {
			if t.inputs[k] != nil {
				r.Cells[name] = t.inputs[k].records()
			}
		}
		records = append(records, r)
	}
	return records
}

func intentRecords(intents []*query.Query) (records []termRecord) {
	for _, q := range intents {
		records = append(records, queryRecord(q))
	}
	return records
}

func queryRecord(q *query.Query) termRecord {
	r := termRecord{Select: q.Rule.Name, Intents: intentRecords(q.Intents), Values: map[string]json.RawMessage{},
		Kinds: map[string]tool.Kind{}, Cells: map[string][]termRecord{}, Darts: map[string][]gmap.Dart{}}
	for _, param := range q.Params {
		cells, isCells := param.Value.(*tool.Cells)
		if !isCells {
			r.Values[param.Name], _ = json.Marshal(jsonOf(param.Value)) // its numbers were checked to be finite
			continue
		}
		if cells.AnyKind && cells.Picked != tool.Dart {
			r.Kinds[param.Name] = cells.Picked
		}
		if len(cells.V) > 0 {
			r.Darts[param.Name] = shifted(cells.V, 1)
		}
	}
	return r
}

func namesOfCells(call *tool.Call) (names []string) {
	for _, param := range call.Params {
		if _, isCells := param.Value.(*tool.Cells); isCells {
			names = append(names, param.Name)
		}
	}
	return names
}

func sameLabel(label string) string { return label }

// choiceOf reads the cells of one parameter.
func (r *stepRecord) choiceOf(param string) (c choice, err error) {
	selection, ok := r.Selections[param]
	if !ok {
		selection.Meant = []termRecord{{Names: r.Cells[param]}}
	}
	if c.meant, err = readTerms(selection.Meant, deepestQuery); err == nil {
		c.exact, err = readTerms(selection.Exact, deepestQuery)
	}
	return c, err
}

func readTerms(records []termRecord, depth int) (all terms, err error) {
	for _, r := range records {
		var t term
		if r.Select == "" {
			t.names, err = naming.Parse(r.Names, sameLabel)
		} else {
			t, err = r.queryTerm(depth)
		}
		if err != nil {
			return nil, err
		}
		all = append(all, t)
	}
	return all, nil
}

func (r termRecord) queryTerm(depth int) (t term, err error) {
	if t.query, err = r.query(depth); err != nil {
		return t, err
	}
	for _, name := range namesOfCells(t.query.Call) {
		input, err := readTerms(r.Cells[name], depth-1)
		if err != nil {
			return t, err
		}
		t.inputs = append(t.inputs, input)
	}
	return t, nil
}

func readIntents(records []termRecord, depth int) (intents []*query.Query, err error) {
	for _, r := range records {
		q, err := r.query(depth)
		if err != nil {
			return nil, err
		}
		intents = append(intents, q)
	}
	return intents, nil
}

func (r termRecord) query(depth int) (q *query.Query, err error) {
	switch {
	case depth == 0:
		return nil, errors.New("its selection is nested too deeply")
	case query.Find(r.Select) == nil:
		return nil, fmt.Errorf("there is no selection %.40q", r.Select)
	}
	q = query.New(r.Select)
	for _, name := range slices.Concat(slices.Sorted(maps.Keys(r.Values)), slices.Sorted(maps.Keys(r.Cells))) {
		if !slices.ContainsFunc(q.Params, func(p tool.Param) bool { return p.Name == name }) {
			return nil, fmt.Errorf("the selection %s has no parameter %.40q", r.Select, name)
		}
	}
	for _, param := range q.Params {
		if cells, isCells := param.Value.(*tool.Cells); isCells {
			cells.V = shifted(r.Darts[param.Name], -1)
			if kind, ok := r.Kinds[param.Name]; ok && (kind < tool.Vertex || kind > tool.Dart) {
				return nil, fmt.Errorf("%d is no kind of cell", kind)
			} else if ok && cells.AnyKind {
				cells.Picked = kind
			}
		} else if data, ok := r.Values[param.Name]; ok {
			if err := json.Unmarshal(data, jsonOf(param.Value)); err != nil {
				return nil, err
			}
		}
	}
	if q.Intents, err = readIntents(r.Intents, depth-1); err != nil {
		return nil, err
	}
	return q, q.CheckValues()
}
