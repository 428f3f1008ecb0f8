package render

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/vugu/vugu"
	"github.com/vugu/vugu/js"
)

func element(name string, children ...*vugu.VGNode) *vugu.VGNode {
	n := &vugu.VGNode{Type: vugu.ElementNode, Data: name}
	for _, child := range children {
		n.AppendChild(child)
	}
	return n
}

func text(data string) *vugu.VGNode { return &vugu.VGNode{Type: vugu.TextNode, Data: data} }

func changes(s *Steadier, root *vugu.VGNode) *vugu.VGNode {
	return s.Changes(&vugu.BuildResults{Out: &vugu.BuildOut{Out: []*vugu.VGNode{root}}}).Out.Out[0]
}

func TestOnlyChangedContentIsRendered(t *testing.T) {
	var s Steadier
	changes(&s, element("div", element("p", text("same")), element("p", text("old")), element("ul", element("li"))))
	out := changes(&s, element("div", element("p", text("same")), element("p", text("new")), element("ul")))
	if out.FirstChild.FirstChild != nil {
		t.Error("unchanged text is written again")
	}
	if out.FirstChild.NextSibling.FirstChild.Data != "new" {
		t.Error("changed text is not written")
	}
	if list := out.LastChild; list.InnerHTML == nil || *list.InnerHTML != "" {
		t.Error("an emptied list keeps its items")
	}
}

func TestReplacedElementIsRenderedWhole(t *testing.T) {
	var s Steadier
	changes(&s, element("div", element("p", text("same"))))
	if out := changes(&s, element("div", element("h2", text("same")))); out.FirstChild.FirstChild == nil {
		t.Error("a new element is left empty")
	}
}

func TestOmittedElementKeepsItsPlace(t *testing.T) {
	var s Steadier
	changes(&s, element("div", text("\n"), element("p"), text("\n"), element("", element("button", text("x")))))
	out := changes(&s, element("div", text("\n"), text("\n"), element("", element("button", text("x")))))
	if out.FirstChild.NextSibling.Type != vugu.CommentNode || out.LastChild.Data != "button" || out.LastChild.FirstChild != nil {
		t.Error("the button was moved")
	}
}

func TestUntouchedElementIsStillHandedOver(t *testing.T) {
	var s Steadier
	handed := 0
	for render := range 2 {
		canvas := element("canvas")
		canvas.JSCreateHandler = vugu.JSValueFunc(func(js.Value) { handed++ })
		if touched := changes(&s, element("div", canvas)).FirstChild != nil; touched != (render == 0) {
			t.Errorf("render %d: touched = %v", render, touched)
		}
		s.HandOver()
	}
	if handed != 2 {
		t.Errorf("handed over %d times", handed)
	}
}

func TestUntouchedElementCallsTheNewestHandler(t *testing.T) {
	var s Steadier
	called := 0
	page := func(n int) *vugu.VGNode {
		button := element("button")
		button.DOMEventHandlerSpecList = []vugu.DOMEventHandlerSpec{{EventType: "click", Func: func(vugu.DOMEvent) { called = n }}}
		return element("div", button)
	}
	click := changes(&s, page(1)).FirstChild.DOMEventHandlerSpecList[0].Func
	if changes(&s, page(2)).FirstChild != nil {
		t.Error("the button is rendered again")
	}
	if click(nil); called != 2 {
		t.Errorf("called handler %d", called)
	}
}

func TestVuguIsGivenNothingThatItsBufferWouldBreak(t *testing.T) {
	long := strings.Repeat("é語😀", 5000)
	field := element("input")
	field.Attr = []vugu.VGAttribute{{Key: "title", Val: long}, {Key: "id", Val: "short"}}
	field.Prop = []vugu.VGProperty{{Key: "value", JSONVal: []byte(`"` + long + `"`)}}
	accent := element("p")
	accent.InnerHTML = new("é")
	out := changes(new(Steadier), element("div", field, accent, element("p", text(long))))
	if n := out.FirstChild; len(n.Attr) != 1 || n.Attr[0].Val != "short" || len(n.Prop) != 0 || n.JSCreateHandler == nil {
		t.Error("a long attribute or property does not go around the buffer")
	}
	if n := out.FirstChild.NextSibling; n.InnerHTML != nil || n.JSCreateHandler == nil {
		t.Error("inner HTML that could be cut inside a character does not go around the buffer")
	}
	whole := ""
	for piece := out.LastChild.FirstChild; piece != nil; piece = piece.NextSibling {
		if len(piece.Data) > longest || !utf8.ValidString(piece.Data) {
			t.Errorf("a piece of %d bytes", len(piece.Data))
		}
		whole += piece.Data
	}
	if whole != long {
		t.Error("the pieces are not the text")
	}
}
