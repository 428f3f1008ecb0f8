package service

import "syscall/js"

// ballast is never touched, but counts as part of the heap. The collector runs each time that has
// doubled, so a model of middling size is spared many collections, for at most this much more garbage.
var ballast []byte //nolint:unused // it only has to be kept

// Serve answers the messages of the Web Worker that it runs in, for ever.
// The worker's script supplies the global leashThread.
func Serve() {
	ballast = make([]byte, 64<<20)
	thread := js.Global().Get("leashThread")
	resumed := make(chan struct{})
	resume := js.FuncOf(func(js.Value, []js.Value) any {
		resumed <- struct{}{}
		return nil
	})
	server := NewServer(
		func(reply []byte) { thread.Call("send", string(reply)) },
		func() {
			thread.Call("afterMessages", resume)
			<-resumed
		},
	)
	thread.Call("listen", js.FuncOf(func(_ js.Value, args []js.Value) any {
		go server.Handle([]byte(args[0].String()))
		return nil
	}))
	select {}
}
