package spans

import (
	"testing"

	"github.com/lexshrink/lexshrink/internal/tagged"
	"github.com/lexshrink/lexshrink/regex"
)

func TestCheckSeesAWrongBit(t *testing.T) {
	spec, err := regex.Parse("x.lex", []byte("Doc = \"<<\" tag:`\\pL+` \"\\n\" ... `(?m)^` tag end:`.*;`"))
	if err != nil {
		t.Fatal(err)
	}
	set, err := tagged.ForGroups(spec)
	if err != nil {
		t.Fatal(err)
	}
	laidOut := New(set, true)
	if err := laidOut.Check(); err != nil {
		t.Fatal(err)
	}
	for name, data := range map[string]*string{
		"starts": &laidOut.Starts.Data, "classes": &laidOut.Classes.Data, "rows": &laidOut.Rows.Data, "lists": &laidOut.ListTargets.Data,
		"moves": &laidOut.MoveSources.Data, "reports": &laidOut.Reports.Data, "runs": &laidOut.Runs.Bounds, "ways": &laidOut.Ways.Data,
	} {
		whole := *data
		*data = string([]byte{whole[0] ^ 1}) + whole[1:]
		if laidOut.Check() == nil {
			t.Errorf("a wrong bit in the %s goes unseen", name)
		}
		*data = whole
	}
}
