package source

import (
	"maps"
	"os"
	"path/filepath"
	"slices"

	"brin/internal/catalogue"
)

// Folder is that of the catalogue, from the root of the module.
const Folder = "internal/catalogue"

// Composed is the file of the catalogue for texts that no string of the source spells out:
// single words, and phrases that are put together as the program runs.
const Composed = "french/composed.json"

// Compare returns the texts of the module at root that have no French, and the entries of the
// catalogue whose English is gone from the source.
func Compare(root string) (missing []Text, unused []string, err error) {
	texts, err := Texts(root)
	if err != nil {
		return nil, nil, err
	}
	folder := os.DirFS(filepath.Join(root, Folder))
	entries, err := catalogue.Entries(folder, catalogue.AllFiles)
	if err != nil {
		return nil, nil, err
	}
	composed, err := catalogue.Entries(folder, Composed)
	if err != nil {
		return nil, nil, err
	}
	for _, text := range texts {
		if _, found := entries[text.English]; !found {
			missing = append(missing, text)
		}
		delete(entries, text.English)
	}
	for english := range composed {
		delete(entries, english)
	}
	return missing, slices.Sorted(maps.Keys(entries)), nil
}
