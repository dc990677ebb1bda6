package codec

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"
)

func TestTheShortcutRoundsAsStrconvDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 100_000 {
		text := strconv.FormatFloat(random.NormFloat64()*math.Pow10(random.IntN(12)-4), 'f', random.IntN(16), 64)
		want, _ := strconv.ParseFloat(text, 64)
		if got, ok := ParseFloat([]byte(text)); !ok || math.Float64bits(got) != math.Float64bits(want) {
			t.Fatalf("%s is read as %v", text, got)
		}
	}
}

func TestSpellingsOfNumbers(t *testing.T) {
	for text, want := range map[string]float64{"1,5": 1.5, "+.5": 0.5, "2.": 2, "1.5D2": 150, "−2": -2, "-1,5E-1": -0.15} {
		if got, ok := ParseFloat([]byte(text)); !ok || got != want {
			t.Errorf("%s is read as %v", text, got)
		}
	}
	for _, text := range []string{"", "-", ".", "1.2.3", "1,000.5", "nan", "-Inf", "1e400", "1e", "1x"} {
		if got, ok := ParseFloat([]byte(text)); ok {
			t.Errorf("%q is read as %v", text, got)
		}
	}
}
