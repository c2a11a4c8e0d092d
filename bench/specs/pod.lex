// Perl's documentation: long stretches of prose between a few commands and angle brackets.
Command = `\n+=[a-z]+\d?`
Bracket = `[<>]`
Text    = `([^<>\n]|\n+[^=<>\n])+|\n+`
