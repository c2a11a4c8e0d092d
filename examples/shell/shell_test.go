package shell

import "fmt"

func Example() {
	l := NewLexer("cat <<-END >$file\n\tENDS in $(pwd)\n\tEND\n")
	for t := range l.All() {
		fmt.Printf("%v %q\n", t.Kind, l.Text(t))
	}
	// Output:
	// Word "cat"
	// Heredoc "<<-END"
	// Operator ">"
	// Variable "$file"
	// Newline "\n"
	// Text "\tENDS in "
	// Command "$("
	// Word "pwd"
	// Close ")"
	// Text "\n"
	// End "\tEND"
	// Newline "\n"
}
