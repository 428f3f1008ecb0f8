package render

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/vugu/vugu"
	"github.com/vugu/vugu/js"
)

// vugu's renderer sends everything to the browser through a buffer of 16 KB. An
// attribute, property or text that does not fit ends the page. Inner HTML is cut
// wherever the buffer is full, even inside a character. So a long text is split
// here, and the rest goes around the buffer, straight to the element.

// longest is the most bytes of one value that vugu is given. It leaves room for the value's name.
const longest = 8 << 10

// A bypass is the part of an element that vugu is not given.
type bypass struct {
	attributes []vugu.VGAttribute
	properties []vugu.VGProperty
	html       *string
}

// takeUnsafe takes from a node whatever vugu would fail on.
func takeUnsafe(n *vugu.VGNode) (b bypass) {
	n.Attr, b.attributes = partition(n.Attr, func(a vugu.VGAttribute) bool { return len(a.Val) > longest })
	n.Prop, b.properties = partition(n.Prop, func(p vugu.VGProperty) bool { return len(p.JSONVal) > longest })
	// vugu hands over no element whose inner HTML it sets, and the others need the element.
	needsElement := n.JSCreateHandler != nil || !b.empty()
	if n.InnerHTML != nil && (needsElement || !isASCII(*n.InnerHTML)) {
		b.html = n.InnerHTML
		n.InnerHTML = nil
	}
	return b
}

func (b bypass) empty() bool { return b.attributes == nil && b.properties == nil && b.html == nil }

func (b bypass) apply(element js.Value) {
	for _, a := range b.attributes {
		element.Call("setAttribute", a.Key, a.Val)
	}
	for _, p := range b.properties {
		// vugu's Value.Set takes no other Value, but its Call does.
		js.Global().Get("Reflect").Call("set", element, p.Key, js.Global().Get("JSON").Call("parse", string(p.JSONVal)))
	}
	if b.html != nil {
		element.Set("innerHTML", *b.html)
	}
}

// partition leaves list as it is, and copies nothing in the usual case that no item matches.
func partition[T any](list []T, matches func(T) bool) (others, matching []T) {
	for _, item := range list {
		if matches(item) {
			matching = append(matching, item)
		}
	}
	if matching == nil {
		return list, nil
	}
	return slices.DeleteFunc(slices.Clone(list), matches), matching
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf })
}

// splitText adds a long text as several text nodes, each of whole characters.
func splitText(text string, into []node) []node {
	for text != "" {
		end := min(len(text), longest)
		for end < len(text) && end > longest-utf8.UTFMax && !utf8.RuneStart(text[end]) {
			end--
		}
		into = append(into, node{VGNode: &vugu.VGNode{Type: vugu.TextNode, Data: text[:end]}})
		text = text[end:]
	}
	return into
}
