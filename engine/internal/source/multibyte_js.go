package source

import "syscall/js"

// fromMultiByte decodes East Asian text, with U+FFFD for what is damaged. It asks
// the browser, so that the module carries none of the tables.
func fromMultiByte(data []byte, name string) (text string, supported bool) {
	// TextDecoder throws at an encoding that it lacks.
	defer func() { supported = recover() == nil }()
	array := js.Global().Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(array, data)
	return js.Global().Get("TextDecoder").New(name).Call("decode", array).String(), true
}
