// Command missing lists the texts that have no French yet, as lines to complete and paste into
// the files of internal/catalogue/french. Run it from the root of the module.
//
// With -arguments it shows what fills each verb. With -prune it deletes the entries whose English
// is gone from the source.
package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"brin/internal/catalogue"
	"brin/internal/catalogue/source"
)

func main() {
	arguments := flag.Bool("arguments", false, "show what fills each verb")
	prune := flag.Bool("prune", false, "delete the entries whose English is gone")
	flag.Parse()
	log.SetFlags(0)
	missing, unused, err := source.Compare(".")
	if err == nil && *prune {
		err = deleteEntries(unused)
	}
	if err != nil {
		log.Fatal(err)
	}
	file := ""
	for _, text := range missing {
		if text.File != file {
			file = text.File
			fmt.Println("#", file)
		}
		fmt.Printf(`  %s: "",`, quoted(text.English))
		if *arguments && len(text.Arguments) > 0 {
			fmt.Print("\t", strings.Join(text.Arguments, " | "))
		}
		fmt.Println()
	}
	log.Printf("%d texts without French, %d entries without their English", len(missing), len(unused))
}

// quoted writes a JSON string, and leaves < and > readable.
func quoted(text string) string {
	var out strings.Builder
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(text) // a string always encodes, and a builder takes everything
	return strings.TrimSpace(out.String())
}

// deleteEntries works on lines, one to an entry, so that the others keep their order.
func deleteEntries(texts []string) error {
	paths, err := filepath.Glob(filepath.Join(source.Folder, catalogue.AllFiles))
	if err != nil {
		return err
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		lines := strings.Split(string(data), "\n")
		for _, text := range texts {
			key := "  " + quoted(text) + ":"
			lines = slices.DeleteFunc(lines, func(line string) bool { return strings.HasPrefix(line, key) })
		}
		if err := os.WriteFile(path, []byte(strings.Replace(strings.Join(lines, "\n"), ",\n}", "\n}", 1)), 0o644); err != nil {
			return err
		}
	}
	return nil
}
