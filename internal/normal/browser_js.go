package normal

import (
	"strings"
	"syscall/js"
	"unicode/utf8"
)

var normalize = js.Global().Get("String").Get("prototype").Get("normalize")

func inForm(form, text string) string {
	var out strings.Builder
	for {
		at := strings.IndexFunc(text, isLostOnTheWay)
		if at < 0 {
			return out.String() + ask(form, text)
		}
		_, size := utf8.DecodeRuneInString(text[at:])
		out.WriteString(ask(form, text[:at]))
		out.WriteString(text[at : at+size])
		text = text[at+size:]
	}
}

// isLostOnTheWay tells what must not pass through JavaScript, which replaces a byte that is not UTF-8, and drops a byte order mark.
func isLostOnTheWay(r rune) bool { return r == utf8.RuneError || r == '\ufeff' }

func ask(form, text string) string {
	if utf8.RuneCountInString(text) == len(text) {
		return text // ASCII is in every form
	}
	return normalize.Call("call", text, form).String()
}
