package site

import (
	"compress/gzip"
	"io"
	"net/http/httptest"
	"sync"
	"testing"
	"testing/fstest"
)

func TestGoroutinesShareOneCompressedFile(t *testing.T) {
	handler := Handler(fstest.MapFS{"leash.wasm": {Data: []byte(module)}})
	var visitors sync.WaitGroup
	for range 8 {
		visitors.Go(func() {
			request := httptest.NewRequest("GET", "/leash.wasm", nil)
			request.Header.Set("Accept-Encoding", "gzip")
			answer := httptest.NewRecorder()
			handler.ServeHTTP(answer, request)
			unpacked, err := gzip.NewReader(answer.Body)
			if err != nil {
				t.Error(err)
				return
			}
			if data, err := io.ReadAll(unpacked); err != nil || string(data) != module {
				t.Errorf("got %d bytes, %v", len(data), err)
			}
		})
	}
	visitors.Wait()
}
