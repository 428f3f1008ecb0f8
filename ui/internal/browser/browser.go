// Package browser holds the few calls into the browser that components share.
package browser

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/vugu/vugu/js"

	"github.com/leash-des/leash/ui/internal/render"
)

// host is what public/js/boot.js provides.
func host() js.Value { return js.Global().Get("leashHost") }

// Sharing is what public/js/sharing/sharing.js provides.
func Sharing() js.Value { return js.Global().Get("leashSharing") }

// Document is the page's document.
func Document() js.Value { return js.Global().Get("document") }

// Find returns the first element that matches; it is not Truthy when none does.
func Find(selector string) js.Value { return Document().Call("querySelector", selector) }

// Focus moves the focus to an element once the next render has made it.
func Focus(selector string) {
	render.After(func() {
		if element := Find(selector); element.Truthy() {
			element.Call("focus")
		}
	})
}

// Fill leaves a field alone if it has the text already, which keeps its caret, its selection and its undo.
func Fill(field js.Value, text string) {
	if field.Get("value").String() != text {
		field.Set("value", text)
	}
}

// Listen calls handle at every such event, until stop is called.
func Listen(target js.Value, event string, handle func(event js.Value)) (stop func()) {
	listener := js.FuncOf(func(_ js.Value, args []js.Value) any {
		handle(args[0])
		return nil
	})
	target.Call("addEventListener", event, listener)
	return func() {
		target.Call("removeEventListener", event, listener)
		listener.Release()
	}
}

// WatchSize reports an element's size, and asks for a render, now and whenever
// it changes, until stop is called.
func WatchSize(element js.Value, report func(width, height float64)) (stop func()) {
	listener := js.FuncOf(func(js.Value, []js.Value) any {
		report(element.Get("clientWidth").Float(), element.Get("clientHeight").Float())
		render.Request()
		return nil
	})
	observer := js.Global().Get("ResizeObserver").New(listener)
	observer.Call("observe", element)
	return func() {
		observer.Call("disconnect")
		listener.Release()
	}
}

// Same reports whether two values are one object.
func Same(a, b js.Value) bool { return js.Global().Get("Object").Call("is", a, b).Bool() }

// Await calls done when a promise settles, and then asks for a render.
func Await(promise js.Value, done func(js.Value, error)) {
	var kept, broken js.Func
	settle := func(value js.Value, err error) any {
		kept.Release()
		broken.Release()
		done(value, err)
		render.Request()
		return nil
	}
	kept = js.FuncOf(func(_ js.Value, args []js.Value) any { return settle(args[0], nil) })
	broken = js.FuncOf(func(_ js.Value, args []js.Value) any {
		return settle(js.Undefined(), errors.New(js.Global().Call("String", args[0]).String()))
	})
	promise.Call("then", kept, broken)
}

// SetJSON sets a property of an element to the JSON text of value.
func SetJSON(element js.Value, property string, value any) {
	data, err := json.Marshal(value)
	if err != nil {
		panic(fmt.Errorf("property %s must be plain data: %w", property, err))
	}
	element.Set(property, string(data))
}

// Bytes copies an ArrayBuffer or a Uint8Array into Go. Null gives nil.
func Bytes(buffer js.Value) []byte {
	if !buffer.Truthy() {
		return nil
	}
	array := js.Global().Get("Uint8Array").New(buffer)
	data := make([]byte, array.Length())
	js.CopyBytesToGo(data, array)
	return data
}

// Array copies data into a Uint8Array.
func Array(data []byte) js.Value {
	array := js.Global().Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(array, data)
	return array
}

// Download offers data as a file.
func Download(name, mime string, data []byte) {
	blob := js.Global().Get("Blob").New(js.Global().Get("Array").Call("of", Array(data)), map[string]any{"type": mime})
	host().Call("downloadFile", blob, name)
}

// DownloadPicture offers an svg element as an "svg" or "png" file, and returns a promise.
func DownloadPicture(svg js.Value, format, baseName string) js.Value {
	return host().Call("downloadPicture", svg, format, baseName)
}

// DiagramGeometry returns the layout of a leash-diagram as the JSON of a tikz.Automaton, or "" if it has no picture.
func DiagramGeometry(diagram js.Value) string {
	return host().Call("diagramGeometry", diagram).String()
}

// Copy puts a text on the clipboard, and returns a promise. If that is broken, the text is left selected in a field.
func Copy(field js.Value, text string) js.Value {
	return Sharing().Call("copy", field, text)
}

// Center scrolls an element to the middle of its positioned ancestor, at the next frame.
func Center(selector string) { host().Call("center", selector) }

// OpenTab follows a click on a link that opens a new tab, even where only a script can tell that it is blocked.
func OpenTab(click js.Value) { host().Call("openTab", click) }

// OnBlocked calls tell with the reason whenever a frame's sandbox refuses a download or a new tab.
func OnBlocked(tell func(reason string)) {
	Listen(js.Global(), "blocked", func(event js.Value) { tell(event.Get("detail").String()) })
}
