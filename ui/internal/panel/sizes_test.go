package panel

import (
	"math/big"
	"strings"
	"testing"
)

func TestMagnitude(t *testing.T) {
	for digits, want := range map[string]string{
		"0": "0", "999999999": "999,999,999", "1000000000": "1.0 × 10⁹", "9949999999": "9.9 × 10⁹", "9950000000": "1.0 × 10¹⁰",
		"317" + strings.Repeat("0", 30): "3.2 × 10³²", "1" + strings.Repeat("0", 456): "1.0 × 10⁴⁵⁶",
	} {
		n, _ := new(big.Int).SetString(digits, 10)
		if got := strings.ReplaceAll(magnitude(n), "\u00a0", " "); got != want {
			t.Errorf("magnitude(%s) = %s, want %s", digits, got, want)
		}
	}
}
