package naming

import (
	"iter"
	"regexp"
	"strconv"
	"strings"
)

// A word lists involutions by their digits, in runs: "21.0121*3" is α2, α1, and
// then three times α0, α1, α2, α1.
type word string

var wordPattern = regexp.MustCompile(`^[0-9]+(\*[1-9][0-9]{0,7})?(\.[0-9]+(\*[1-9][0-9]{0,7})?)*`)

const longestPeriod = 16

func newWord(letters string) word {
	var runs []string
	plain := 0 // letters up to here are in no run yet
	for plain < len(letters) {
		period, count := bestRun(letters[plain:])
		if count == 1 {
			plain++
			continue
		}
		if plain > 0 {
			runs = append(runs, letters[:plain])
		}
		runs = append(runs, letters[plain:plain+period]+"*"+strconv.Itoa(count))
		letters, plain = letters[plain+period*count:], 0
	}
	if letters != "" {
		runs = append(runs, letters)
	}
	return word(strings.Join(runs, "."))
}

// bestRun returns the repetition at the start of letters that saves the most, or a
// count of 1 if none is worth its punctuation.
func bestRun(letters string) (period, count int) {
	period, count = 1, 1
	const punctuation = len(".*2") // what writing a run costs
	saved := punctuation
	for p := 1; p <= longestPeriod && 2*p <= len(letters); p++ {
		n := 1
		for strings.HasPrefix(letters[n*p:], letters[:p]) {
			n++
		}
		if p*(n-1) > saved {
			period, count, saved = p, n, p*(n-1)
		}
	}
	return period, count
}

func (w word) letters() iter.Seq[int] {
	return func(yield func(int) bool) {
		for run := range strings.SplitSeq(string(w), ".") {
			digits, times, _ := strings.Cut(run, "*")
			count, _ := strconv.Atoi(times)
			for range max(1, count) {
				for _, digit := range digits {
					if !yield(int(digit - '0')) {
						return
					}
				}
			}
		}
	}
}
