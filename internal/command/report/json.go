package report

import (
	"encoding/json"
	"io"
)

func writeJSON[T sizesJSON | diffJSON](w io.Writer, value T) error {
	e := json.NewEncoder(w)
	e.SetIndent("", "  ")
	return e.Encode(value)
}
