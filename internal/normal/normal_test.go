package normal

import (
	"testing"

	"golang.org/x/text/unicode/norm"
)

// The wasm stage runs this too, where it compares the browser's tables with Go's.
func TestFormsAreUnicodes(t *testing.T) {
	texts := []string{"", "plain", "é", "e\u0301", "\u212b", "한글", "\u1112\u1161\u11ab", "𝐅 ℱ", "q\u0307\u0323", "\ufeffé", "é\xffe\u0301\xc3", "\ufffd\u0301"}
	for r := range rune(0x600) {
		texts = append(texts, string(r), string(r)+"\u0301")
	}
	for _, text := range texts {
		got := [...]string{Composed(text), Decomposed(text), Plain(text)}
		want := [...]string{norm.NFC.String(text), norm.NFD.String(text), norm.NFKC.String(text)}
		if got != want {
			t.Errorf("%+q gives %+q, want %+q", text, got, want)
		}
	}
}
