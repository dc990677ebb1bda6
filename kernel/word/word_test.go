package word_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"brin/kernel/gmap"
	"brin/kernel/internal/maptest"
	"brin/kernel/invariant"
	"brin/kernel/word"
)

func build(text string) (*gmap.Map, error) {
	return gmap.Build(2, func(tx *gmap.Tx) error {
		_, err := word.Add(tx, text)
		return err
	})
}

func TestWordsGiveTheirSurfaces(t *testing.T) {
	for want, texts := range map[string][]string{
		"torus": {"a b a^-1 b^-1", "aba⁻¹b⁻¹", "a b a' b'", "abAB", "$a_1 a_2 a_1^{-1} a_{2}^{-1}$", "a₁·a₂·a1^(−1)·a2-1",
			"a b c, c' a' b'", "A B A' B'", "α\u00a0β α’ β’\r\n"},
		"Klein bottle":       {"a b a b^-1", "a² b^2"},
		"projective plane":   {"a a", "abab", "a^-2"},
		"sphere":             {"a a'", "a; a"},
		"disc":               {"a", "abc"},
		"annulus":            {"a b a' c"},
		"Möbius strip":       {"a b a c"},
		"surface of genus 2": {"abABcdCD"},
	} {
		for _, text := range texts {
			m, err := build(text)
			if err != nil {
				t.Fatalf("%q: %v", text, err)
			}
			maptest.Sound(t, m)
			if got := invariant.Classify(m, 0).Name(); got != want {
				t.Errorf("%q is a %s, want a %s", text, got, want)
			}
		}
	}
}

func TestRefusalsNameTheCause(t *testing.T) {
	for text, want := range map[string]string{
		" , ": "empty", "a b a a": "a is used more than twice", "a^3": "a^3", "a ? b": `"? b"`, "a^": `"^"`,
		"a b A b'": "A may be the inverse of a", "a a A A": "A may be the inverse of a",
	} {
		if _, err := build(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: error %v, want one with %s", text, err, want)
		}
	}
}

func TestTheWordOfASurfaceGivesItBack(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for k := range 200 {
		m := maptest.Shuffled(random, maptest.RandomSurface(random, 1+k%20, 8))
		var words []string
		again, _ := gmap.Build(2, func(tx *gmap.Tx) error {
			for surface := range m.Orbits(gmap.Surface) {
				text, err := word.Of(m, surface[0])
				if err == nil {
					_, err = word.Add(tx, text)
				}
				if words = append(words, text); err != nil {
					t.Fatal(err)
				}
			}
			return nil
		})
		if !invariant.Isomorphic(m, again) {
			t.Fatalf("%q is another map", words)
		}
	}
}
