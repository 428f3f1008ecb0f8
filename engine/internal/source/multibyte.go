//go:build !js

package source

import (
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

// fromMultiByte decodes East Asian text, with U+FFFD for what is damaged.
//
// These packages hold static tables and cost nothing at start-up. Their index,
// htmlindex, would build its maps and those of package language in every run.
func fromMultiByte(data []byte, name string) (text string, supported bool) {
	encodings := map[string]encoding.Encoding{
		gb18030:   simplifiedchinese.GB18030,
		big5:      traditionalchinese.Big5,
		shiftJIS:  japanese.ShiftJIS,
		eucJP:     japanese.EUCJP,
		iso2022JP: japanese.ISO2022JP,
		eucKR:     korean.EUCKR,
	}
	decoded, err := encodings[name].NewDecoder().Bytes(data)
	return string(decoded), err == nil
}
