package rule

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

type tokenKind int

const (
	endToken tokenKind = iota
	nameToken
	numberToken
	textToken
	signToken
)

type token struct {
	kind tokenKind
	text string
	at   position
}

func (t token) String() string {
	switch t.kind {
	case endToken:
		return "the end of the statement"
	case textToken:
		return t.text
	}
	return strconv.Quote(t.text)
}

var (
	// plainSigns undoes typesetting, so that a rule can be pasted from a document.
	plainSigns = strings.NewReplacer("⟨", "<", "⟩", ">", "−", "-", "–", "-", "“", `"`, "”", `"`)
	keywords   = []string{"left", "right", "param", "let", "point", "color", "flip"}
	// softKeywords are also allowed as names, which rules may have used them for.
	softKeywords = []string{"require", "embedding", "set"}
)

// statements cuts a text at the lines that begin with a keyword. Each statement
// ends with an endToken.
func statements(text string) (all [][]token) {
	isName := map[string]bool{}
	for k, line := range strings.Split(text, "\n") {
		tokens := tokenize(plainSigns.Replace(line), k+1)
		if len(tokens) == 0 {
			continue
		}
		isCall := len(tokens) > 1 && tokens[1].text == "("
		if len(all) == 0 || slices.Contains(keywords, tokens[0].text) && !isCall || !isName[tokens[0].text] && beginsWithSoftKeyword(tokens) {
			all = append(all, nil)
		}
		for _, t := range tokens[1:] {
			isName[t.text] = true
		}
		all[len(all)-1] = append(all[len(all)-1], tokens...)
	}
	for k, tokens := range all {
		last := tokens[len(tokens)-1]
		all[k] = append(tokens, token{at: position{last.at.line, last.at.column + utf8.RuneCountInString(last.text)}})
	}
	return all
}

// beginsWithSoftKeyword tells a keyword from a node of that name, which a label,
// a link or a separator follows.
func beginsWithSoftKeyword(line []token) bool {
	if len(line) < 2 || !slices.Contains(softKeywords, line[0].text) {
		return false
	}
	isLink := len(line) > 3 && line[1].text == "-" && line[3].text == "-"
	return !isLink && !slices.Contains([]string{"<", "@", ";", ",", "*"}, line[1].text)
}

func tokenize(rest string, line int) (tokens []token) {
	for column := 1; rest != "" && rest[0] != '#'; {
		kind, length := scan(rest)
		if text := rest[:length]; strings.TrimSpace(text) != "" {
			tokens = append(tokens, token{kind, text, position{line, column}})
		}
		rest, column = rest[length:], column+utf8.RuneCountInString(rest[:length])
	}
	return tokens
}

// scan measures the token that a text begins with.
func scan(text string) (kind tokenKind, length int) {
	const digits = "0123456789"
	switch first, size := utf8.DecodeRuneInString(text); {
	case first == '_' || unicode.IsLetter(first):
		rest := strings.TrimLeftFunc(text, func(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsNumber(r) })
		return nameToken, len(text) - len(rest)
	case strings.IndexAny(strings.TrimPrefix(text, "."), digits) == 0:
		rest := strings.TrimLeft(strings.TrimPrefix(strings.TrimLeft(text, digits), "."), digits)
		if strings.HasPrefix(rest, "e") || strings.HasPrefix(rest, "E") {
			if exponent := strings.TrimPrefix(strings.TrimPrefix(rest[1:], "+"), "-"); strings.IndexAny(exponent, digits) == 0 {
				rest = strings.TrimLeft(exponent, digits)
			}
		}
		return numberToken, len(text) - len(rest)
	case first == '"' && strings.Contains(text[1:], `"`):
		return textToken, strings.Index(text[1:], `"`) + 2
	case strings.ContainsRune("=!<>", first) && strings.HasPrefix(text[1:], "="):
		return signToken, 2
	default:
		return signToken, size
	}
}

// A cursor reads one statement. It gives up by panicking with a [Fault].
type cursor struct{ tokens []token }

func (c *cursor) peek() token { return c.tokens[0] }

func (c *cursor) next() token {
	t := c.peek()
	if t.kind != endToken {
		c.tokens = c.tokens[1:]
	}
	return t
}

func (c *cursor) accept(text string) bool {
	found := c.peek().text == text
	if found {
		c.next()
	}
	return found
}

func (c *cursor) expect(text string) {
	if !c.accept(text) {
		c.expected(strconv.Quote(text))
	}
}

func (c *cursor) expected(what string) {
	panic(c.peek().at.fault("", "expected %s, but found %v", what, c.peek()))
}

func (c *cursor) take(kind tokenKind, what string) token {
	if c.peek().kind != kind {
		c.expected(what)
	}
	return c.next()
}

func (c *cursor) involution() int {
	t := c.peek()
	if t.kind != numberToken || len(t.text) != 1 {
		c.expected("an involution from 0 to 9")
	}
	return int(c.next().text[0] - '0')
}

func (c *cursor) number() float64 {
	sign := 1.0
	if c.accept("-") {
		sign = -1
	}
	t := c.take(numberToken, "a number")
	value, err := strconv.ParseFloat(t.text, 64)
	if err != nil {
		panic(t.at.fault("", "%s is no number, or is too large", t.text))
	}
	return sign * value
}

// list reads items, with commas between them, up to the closing sign.
func (c *cursor) list(closing string, item func()) {
	for first := true; !c.accept(closing); first = false {
		if !first && !c.accept(",") {
			c.expected(`"," or ` + strconv.Quote(closing))
		}
		item()
	}
}
