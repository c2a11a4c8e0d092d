// Arithmetic.
let digits = `[0-9]+`

skip Space = `\s+`
Number     = digits ("." digits)? (`[eE][+-]?` digits)?
Sqrt       = "sqrt"i
Operator   = `[-+*/^()]`
