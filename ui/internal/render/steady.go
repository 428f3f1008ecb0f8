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
	"slices"

	"github.com/vugu/vugu"
)

// A node is a built node with components and slots flattened away.
type node struct {
	*vugu.VGNode
	children []*node
	// live holds the newest handlers for this place. The browser is given
	// functions that look here, so that an untouched element never acts on old data.
	live *[]vugu.DOMEventHandlerSpec
}

// A Steadier remembers what is on the page. The zero value is ready.
type Steadier struct{ shown *node }

// Changes returns the tree to render for a build. Elements whose content is
// unchanged come with no children, which vugu takes as "leave them alone".
func (s *Steadier) Changes(built *vugu.BuildResults) *vugu.BuildResults {
	root := flatten(built, built.Out.Out[0], nil)[0]
	out, _ := diff(s.shown, root)
	s.shown = root
	return &vugu.BuildResults{Out: &vugu.BuildOut{Out: []*vugu.VGNode{out}}}
}

func flatten(built *vugu.BuildResults, n *vugu.VGNode, into []*node) []*node {
	switch {
	case n.IsComponent():
		return flatten(built, built.ResultFor(n.Component).Out[0], into)
	case n.IsTemplate():
		return flattenChildren(built, n, into)
	}
	return append(into, &node{VGNode: n, children: flattenChildren(built, n, nil)})
}

func flattenChildren(built *vugu.BuildResults, n *vugu.VGNode, into []*node) []*node {
	for child := n.FirstChild; child != nil; child = child.NextSibling {
		// A template never has two texts in a row, so an element was left out here.
		if child.Type == vugu.TextNode && child.PrevSibling != nil && child.PrevSibling.Type == vugu.TextNode {
			into = append(into, &node{VGNode: &vugu.VGNode{Type: vugu.CommentNode}})
		}
		into = flatten(built, child, into)
	}
	return into
}

// diff returns what to render in the place of old, and whether that differs from it.
func diff(old, n *node) (out *vugu.VGNode, changed bool) {
	if old != nil && (old.Type != n.Type || old.Data != n.Data) {
		old = nil
	}
	out = &vugu.VGNode{
		Type: n.Type, Data: n.Data, Namespace: n.Namespace, Attr: n.Attr, Prop: n.Prop,
		JSCreateHandler: n.JSCreateHandler, JSPopulateHandler: n.JSPopulateHandler,
		DOMEventHandlerSpecList: relay(old, n),
	}
	contentChanged := diffContent(old, n, out)
	return out, contentChanged || old == nil || !sameShell(old, n)
}

func diffContent(old, n *node, out *vugu.VGNode) (changed bool) {
	var before node
	if old != nil {
		before = *old
	}
	hadHTML := old != nil && old.InnerHTML != nil
	if n.InnerHTML != nil {
		if hadHTML && *old.InnerHTML == *n.InnerHTML {
			return false
		}
		out.InnerHTML = n.InnerHTML
		return true
	}
	changed = hadHTML || len(before.children) != len(n.children)
	for i, child := range n.children {
		var was *node
		if i < len(before.children) {
			was = before.children[i]
		}
		childOut, childChanged := diff(was, child)
		out.AppendChild(childOut)
		changed = changed || childChanged
	}
	switch {
	case !changed:
		out.FirstChild, out.LastChild = nil, nil
	case len(n.children) == 0:
		out.InnerHTML = new(string)
	}
	return changed
}

func sameShell(a, b *node) bool {
	return b.JSCreateHandler == nil && b.JSPopulateHandler == nil &&
		slices.Equal(a.Attr, b.Attr) &&
		slices.EqualFunc(a.Prop, b.Prop, func(p, q vugu.VGProperty) bool {
			return p.Key == q.Key && bytes.Equal(p.JSONVal, q.JSONVal)
		}) &&
		slices.EqualFunc(a.DOMEventHandlerSpecList, b.DOMEventHandlerSpecList, func(p, q vugu.DOMEventHandlerSpec) bool {
			return p.EventType == q.EventType
		})
}

func relay(old, n *node) []vugu.DOMEventHandlerSpec {
	if len(n.DOMEventHandlerSpecList) == 0 {
		return nil
	}
	if old != nil && old.live != nil {
		n.live = old.live
	} else {
		n.live = new([]vugu.DOMEventHandlerSpec)
	}
	live := n.live
	*live = n.DOMEventHandlerSpecList
	relayed := slices.Clone(*live)
	for i := range relayed {
		relayed[i].Func = func(event vugu.DOMEvent) { (*live)[i].Func(event) }
	}
	return relayed
}
