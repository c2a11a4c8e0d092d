package html

import "fmt"

func Example() {
	l := NewLexer(`<p title="a>b">1 < 2<script>if (a<b) "</p>"</SCRIPT><!-- <i> -->`)
	for t := range l.All() {
		fmt.Println(t.Kind, l.Text(t))
	}
	// Output:
	// StartTag <p title="a>b">
	// Text 1 < 2
	// StartTag <script>
	// Text if (a<b) "</p>"
	// EndTag </SCRIPT>
	// Comment <!-- <i> -->
}
