// Package render runs vugu's build-and-render loop, with one pass of its own
// between the two.
//
// vugu's renderer matches nodes by position and rewrites every one at every
// render. Left at that, a conditional element shifts its siblings (which lose
// focus), rewritten text loses its selection and is announced again, and an
// element that has become empty keeps its old children. A Steadier mends these,
// and makes a render cost only what changed.
package render

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/vugu/vugu"
	"github.com/vugu/vugu/js"
)

// A node is a built node with components and slots flattened away.
type node struct {
	*vugu.VGNode
	children []node
	// refill is set when the content differs from what is on the page.
	refill bool
	// live is nil unless the node has, or had, handlers.
	live *place
}

// A place lasts as long as its element. The browser is given functions that
// look here, so that an untouched element never acts on old data.
type place struct {
	element js.Value
	events  []vugu.DOMEventHandlerSpec
}

func (n *node) wantsElement() bool { return n.JSCreateHandler != nil || n.JSPopulateHandler != nil }

var placeholder = &vugu.VGNode{Type: vugu.CommentNode}

// A Steadier remembers what is on the page. The zero value is ready.
type Steadier struct{ shown *node }

// Changes returns the tree to render for a build. Elements whose content is
// unchanged come with no children, which vugu takes as "leave them alone".
func (s *Steadier) Changes(built *vugu.BuildResults) *vugu.BuildResults {
	root := &flatten(built, built.Out.Out[0], nil)[0]
	compare(s.shown, root)
	s.shown = root
	return &vugu.BuildResults{Out: &vugu.BuildOut{Out: []*vugu.VGNode{emit(root)}}}
}

// HandOver gives their elements to the vg-js-create and vg-js-populate handlers,
// all of them and after every render, whether or not the element was touched.
func (s *Steadier) HandOver() { handOver(s.shown) }

func handOver(n *node) {
	if n.JSCreateHandler != nil {
		n.JSCreateHandler.JSValueHandle(n.live.element)
	}
	for i := range n.children {
		handOver(&n.children[i])
	}
	if n.JSPopulateHandler != nil {
		n.JSPopulateHandler.JSValueHandle(n.live.element)
	}
}

func flatten(built *vugu.BuildResults, n *vugu.VGNode, into []node) []node {
	switch {
	case n.IsComponent():
		return flatten(built, built.ResultFor(n.Component).Out[0], into)
	case n.IsTemplate():
		return flattenChildren(built, n, into)
	case n.Type == vugu.TextNode && len(n.Data) > longest:
		return splitText(n.Data, into)
	}
	count := 0
	for child := n.FirstChild; child != nil; child = child.NextSibling {
		count++
	}
	return append(into, node{VGNode: n, children: flattenChildren(built, n, make([]node, 0, count))})
}

func flattenChildren(built *vugu.BuildResults, n *vugu.VGNode, into []node) []node {
	for child := n.FirstChild; child != nil; child = child.NextSibling {
		// A template never has two texts in a row, so an element was left out here.
		if child.Type == vugu.TextNode && child.PrevSibling != nil && child.PrevSibling.Type == vugu.TextNode {
			into = append(into, node{VGNode: placeholder})
		}
		into = flatten(built, child, into)
	}
	return into
}

// compare notes what of n differs from old, which was in its place, and reports whether anything does.
func compare(old, n *node) (changed bool) {
	if old != nil && (old.Type != n.Type || old.Data != n.Data) {
		old = nil
	}
	var before []node
	hadHTML := false
	if old != nil {
		before, hadHTML, n.live = old.children, old.InnerHTML != nil, old.live
	}
	if n.live == nil && (len(n.DOMEventHandlerSpecList) > 0 || n.wantsElement()) {
		n.live = &place{}
	}
	if n.live != nil {
		n.live.events = n.DOMEventHandlerSpecList
	}
	if n.InnerHTML != nil {
		n.children, n.refill = nil, !hadHTML || *old.InnerHTML != *n.InnerHTML
	} else {
		n.refill = hadHTML || len(before) != len(n.children)
	}
	for i := range n.children {
		var was *node
		if i < len(before) {
			was = &before[i]
		}
		n.refill = compare(was, &n.children[i]) || n.refill
	}
	return n.refill || old == nil || !sameShell(old, n)
}

// emit makes the node for vugu's renderer, with content only if that has changed.
func emit(n *node) *vugu.VGNode {
	out := &vugu.VGNode{Type: n.Type, Data: n.Data, Namespace: n.Namespace, Attr: n.Attr, Prop: n.Prop}
	live := n.live
	if n.wantsElement() {
		out.JSCreateHandler = vugu.JSValueFunc(func(element js.Value) { live.element = element })
	}
	for i, spec := range n.DOMEventHandlerSpecList {
		spec.Func = func(event vugu.DOMEvent) { live.events[i].Func(event) }
		out.DOMEventHandlerSpecList = append(out.DOMEventHandlerSpecList, spec)
	}
	if n.refill {
		for i := range n.children {
			out.AppendChild(emit(&n.children[i]))
		}
		if len(n.children) == 0 {
			out.InnerHTML = cmp.Or(n.InnerHTML, new(string))
		}
	}
	if rest := takeUnsafe(out); !rest.empty() {
		out.JSCreateHandler = vugu.JSValueFunc(func(element js.Value) {
			if live != nil {
				live.element = element
			}
			rest.apply(element)
		})
	}
	return out
}

func sameShell(a, b *node) bool {
	return a.wantsElement() == b.wantsElement() &&
		slices.Equal(a.Attr, b.Attr) &&
		slices.EqualFunc(a.Prop, b.Prop, func(p, q vugu.VGProperty) bool {
			return p.Key == q.Key && bytes.Equal(p.JSONVal, q.JSONVal)
		}) &&
		slices.EqualFunc(a.DOMEventHandlerSpecList, b.DOMEventHandlerSpecList, func(p, q vugu.DOMEventHandlerSpec) bool {
			return p.EventType == q.EventType
		})
}
