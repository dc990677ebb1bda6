package app

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"brin/kernel/arrange"
	"brin/kernel/format"
	"brin/kernel/gmap"
	"brin/kernel/object"
)

// A combination reads several files into one map, edits that and writes it.
type combination struct {
	output  string
	asJSON  bool
	reading format.Options
	writing format.WriteOptions

	firsts []gmap.Dart // where each file begins in the map
}

func (c *combination) addFlags(command *cobra.Command) {
	command.Flags().StringVarP(&c.output, "output", "o", "", "write the result to this `file`, in the format of its ending")
	command.Flags().BoolVar(&c.asJSON, "json", false, "describe the result as info does")
	addReadFlags(command, &c.reading)
	addWriteFlags(command, &c.writing)
}

// run gives combine a dart of each component of each file.
func (c *combination) run(command *cobra.Command, paths []string, combine func(tx *gmap.Tx, files [][]gmap.Dart) (arrange.Sewn, error)) error {
	saves := command.Flags().Changed("output")
	if !saves && !c.asJSON {
		return wrongCall{errors.New("give -o OUT for the result, or --json to describe it")}
	}
	if err := checkOutput(c.output); saves && err != nil {
		return err
	}
	m, files, err := c.read(command, paths)
	if err != nil {
		return err
	}
	var sewn arrange.Sewn
	if _, err := m.Edit(command.Context(), func(tx *gmap.Tx) (err error) {
		sewn, err = combine(tx, files)
		return err
	}); err != nil {
		if refusal := new(gmap.Refusal); errors.As(err, &refusal) && len(refusal.Darts) > 0 {
			return fmt.Errorf("%s: %w", paths[c.fileOf(refusal.Darts[0])], err)
		}
		return err
	}
	if warning := sewn.Warning(m); warning != "" {
		say(command.ErrOrStderr(), "warning: %s", warning)
	}
	if saves {
		if err := writeMap(command, c.output, m, c.writing); err != nil {
			return err
		}
	}
	if c.asJSON {
		return newReport(m).writeJSON(command.OutOrStdout())
	}
	return nil
}

func (c *combination) read(command *cobra.Command, paths []string) (all *gmap.Map, files [][]gmap.Dart, err error) {
	for _, path := range paths {
		m, err := readMap(command, path, c.reading)
		if err != nil {
			return nil, nil, err
		}
		if !m.Valid() {
			return nil, nil, fmt.Errorf("%s: the map is not valid; 'brin check' lists what is broken", path)
		}
		var offset gmap.Dart
		if all == nil {
			all = m
		} else if _, err := all.Edit(command.Context(), func(tx *gmap.Tx) error {
			offset = object.Add(tx, m)
			return nil
		}); err != nil {
			return nil, nil, fmt.Errorf("%s: %w", path, err)
		}
		var components []gmap.Dart
		for component := range m.Orbits(gmap.Component) {
			components = append(components, offset+component[0])
		}
		c.firsts = append(c.firsts, offset)
		files = append(files, components)
	}
	return all, files, nil
}

// fileOf returns the index of the file that a dart was read from.
func (c *combination) fileOf(d gmap.Dart) int {
	after, _ := slices.BinarySearch(c.firsts, d+1)
	return after - 1
}
