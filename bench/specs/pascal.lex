// The tokens of Pascal.
skip Space = `\s+`
Comment    = `\{[^}]*\}|\(\*([^*]|\*+[^*)])*\*+\)|//.*`
Keyword    = `(?i)and|array|begin|case|class|const|constructor|destructor|div|do|downto|else|end|except|finally|for` |
	`(?i)function|if|implementation|in|inherited|interface|mod|nil|not|of|or|procedure|program|property|raise` |
	`(?i)record|repeat|set|then|to|try|type|unit|until|uses|var|while|with`
Name     = `[A-Za-z_]\w*`
Number   = `\d+(\.\d+)?([eE][-+]?\d+)?|\$[0-9a-fA-F]+`
String   = `('[^'\n]*'|#\d+)+`
Punct    = `[][(),;:^@]|\.\.?`
Operator = `[-+*/=<>]|:=|<>|<=|>=`
