// Package jerboa translates the rules of a Jerboa modeler file (.jme) into brin's.
//
// The graphs carry over as they are. The formulas are in a dialect of Java and call
// classes that the file does not hold, so only those of a plain meaning are
// translated. Each rule comes with a list of what was left out.
package jerboa

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"brin/kernel/fileio"
	"brin/kernel/gmap"
)

// Ending is that of a modeler file.
const Ending = ".jme"

// UntranslatedHeading begins each comment that names something left out.
const UntranslatedHeading = "Not translated:"

// A Rule is one rule or script of a modeler.
type Rule struct {
	// Name is unique in the modeler, and can name a file.
	Name string
	// Text is the rule in brin's language, with the lists below as comments. It is
	// empty for a script, and may have the faults that the original has.
	Text string
	// Untranslated says what was left out, and Assumed what was added, in clauses.
	Untranslated, Assumed []string
}

// modelerFile and the types below it are the parts of the XML that have a meaning here.
type modelerFile struct {
	XMLName xml.Name
	Modeler struct {
		Dimension  int         `xml:"dimension,attr"`
		Embeddings []embedding `xml:"embeddings>embedding"`
		Rules      struct {
			All []sourceRule `xml:",any"`
		} `xml:"rules"`
	} `xml:"modeler"`
}

type embedding struct {
	Name    string `xml:"name,attr"`
	Class   string `xml:"type,attr"`
	Orbit   string `xml:"orbit,attr"`
	Default string `xml:"defaultCode"`
}

type sourceRule struct {
	XMLName      xml.Name
	Name         string  `xml:"name,attr"`
	Comment      string  `xml:"comment"`
	Precondition string  `xml:"precondition"`
	Preprocess   string  `xml:"preprocess"`
	Midprocess   string  `xml:"midprocess"`
	Postprocess  string  `xml:"postprocess"`
	Left         graph   `xml:"left"`
	Right        graph   `xml:"right"`
	Values       []param `xml:"paramsebd>paramebd"`
	Hooks        []param `xml:"paramstopo>paramtopo"`
}

type param struct {
	Name    string `xml:"name,attr"`
	Class   string `xml:"type,attr"`
	Order   int    `xml:"order,attr"`
	Default string `xml:",chardata"`
}

type graph struct {
	Nodes []node `xml:"nodes>node"`
	Arcs  []arc  `xml:"arcs>arc"`
	Loops []loop `xml:"arcs>arcloop"`
}

type node struct {
	Name         string `xml:"name,attr"`
	Orbit        string `xml:"orbit,attr"`
	Kind         string `xml:"kind,attr"`
	Multiplicity string `xml:"multiplicity,attr"`
	Precondition string `xml:"precondition"`
	Formulas     []struct {
		Embedding string `xml:"ebd,attr"`
		Code      string `xml:",chardata"`
	} `xml:"expr"`
}

type arc struct {
	Involution int    `xml:"dim,attr"`
	A          string `xml:"a,attr"`
	B          string `xml:"b,attr"`
}

type loop struct {
	Involution int    `xml:"dim,attr"`
	Node       string `xml:"node,attr"`
}

// Translate returns the rules and scripts of a modeler file, in its order.
func Translate(data []byte) ([]Rule, error) {
	decoder := xml.NewDecoder(bytes.NewReader(fileio.Text(data)))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	var file modelerFile
	switch err := decoder.Decode(&file); {
	case errors.Is(err, io.EOF):
		return nil, errors.New("this is not a Jerboa modeler: it holds no XML")
	case err != nil:
		return nil, fmt.Errorf("cannot read the Jerboa modeler: %w", err)
	case file.XMLName.Local != "jerboamodelereditor":
		return nil, fmt.Errorf("this is not a Jerboa modeler: it begins with <%s>, and not with <jerboamodelereditor>", file.XMLName.Local)
	}
	modeler := &file.Modeler
	if modeler.Dimension < 0 || modeler.Dimension > gmap.MaxDimension {
		return nil, fmt.Errorf("the modeler has dimension %d, but brin's maps have at most %d", modeler.Dimension, gmap.MaxDimension)
	}
	var all []Rule
	taken := map[string]bool{}
	for _, source := range modeler.Rules.All {
		// Some file systems do not tell capitals from small letters.
		name := identifier(source.Name)
		for k := 2; taken[strings.ToLower(name)]; k++ {
			name = identifier(source.Name) + "_" + strconv.Itoa(k)
		}
		taken[strings.ToLower(name)] = true
		if source.XMLName.Local == "rule" {
			all = append(all, translateRule(name, source, modeler.Dimension, modeler.Embeddings))
		} else {
			all = append(all, Rule{Name: name, Untranslated: []string{"it is a script, and has no graphs to translate"}})
		}
	}
	if len(all) == 0 {
		return nil, errors.New("the Jerboa modeler has no rules")
	}
	return all, nil
}
