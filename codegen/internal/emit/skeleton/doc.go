// Package skeleton is the code that all generated lexers share. No program imports it:
// package emit embeds its source, and package tailor cuts that to fit one lexer.
//
// It is ordinary Go, and runs here on the small machine in standin.go, which declares all
// that emit writes for a spec. A few conventions let it be tailored:
//
//   - A feature is a boolean constant. A branch that it rules out is dropped, and so is each
//     private declaration or field that is then unused. A feature stands first in its
//     condition, since whatever it makes needless is dropped unevaluated. So is the statement
//     before the condition of a branch that is dropped, which must thus have no effect.
//   - A table is a slice of ints, and is indexed by an int. In a lexer it is a constant string, and
//     each index becomes the read that its cells need. Only a table of whole bytes may be sliced.
//   - With --small, a function under //tailor:paste is pasted where it is called, which saves linked
//     bytes. So no comment may link to such a function, or to anything that a feature may leave out.
//   - A name gets the lexer's prefix, also where it begins a comment or stands in [brackets].
//   - It builds as Go 1.21, and does without min, max, copy, clear and new, which a user's
//     package may declare for itself.
//
// The first comment of a file, above its first declaration, is for readers here and is left out.
//
// To add a method to the generated lexer:
//
//  1. Write it in lexer.go or in a new file, and test it in skeleton_test.go.
//  2. If it depends on the spec, declare a feature in standin.go, and set it in emit/features.go.
//  3. Add its name to laterParts in emit/names.go, so that it gives way to a method that a user has.
//  4. Run go generate ./..., and describe it in docs/api.md.
package skeleton
