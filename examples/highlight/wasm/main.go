//go:build js && wasm

// Wasm gives a page the function highlight(language, source). To try it, run this
// here, and serve the folder:
//
//	GOOS=js GOARCH=wasm go build -ldflags="-s -w" -o highlight.wasm
//	cp "$(go env GOROOT)/lib/wasm/wasm_exec.js" .
package main

import (
	"syscall/js"

	"github.com/lexshrink/lexshrink/examples/highlight"
)

func main() {
	js.Global().Set("highlight", js.FuncOf(func(_ js.Value, args []js.Value) any {
		if len(args) != 2 {
			return js.Global().Get("Error").New("want a language and a source")
		}
		page, err := highlight.HTML(args[0].String(), args[1].String())
		if err != nil {
			return js.Global().Get("Error").New(err.Error())
		}
		return page
	}))
	select {}
}
