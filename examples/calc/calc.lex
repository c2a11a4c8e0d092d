// Arithmetic.
let digits = `[0-9]+`

skip Space = `\s+`
Number     = digits ("." digits)? (`[eE][+-]?` digits)?
Sqrt       = "sqrt"i
Operator   = `[-+*/^()]`

test "SQRT(2) * 1.5e3" -> Sqrt, Operator "(", Number, Operator ")", Operator, Number "1.5e3"
test "1."              -> Number "1", Invalid "."
