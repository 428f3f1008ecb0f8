//go:build !js

package normal

import "golang.org/x/text/unicode/norm"

var forms = map[string]norm.Form{"NFC": norm.NFC, "NFD": norm.NFD, "NFKC": norm.NFKC}

func inForm(form, text string) string { return forms[form].String(text) }
