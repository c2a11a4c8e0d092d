%{
package calc

import "math"
%}

%union {
	value float64
}

%token <value> tokenNumber
%token tokenSqrt
%type <value> expr

%left '+' '-'
%left '*' '/'
%right tokenNegate
%right '^'

%%

input: expr { yylex.(*tokens).result = $1 }

expr:
	tokenNumber
|	'(' expr ')'               { $$ = $2 }
|	tokenSqrt '(' expr ')'     { $$ = math.Sqrt($3) }
|	expr '+' expr              { $$ = $1 + $3 }
|	expr '-' expr              { $$ = $1 - $3 }
|	expr '*' expr              { $$ = $1 * $3 }
|	expr '/' expr              { $$ = $1 / $3 }
|	expr '^' expr              { $$ = math.Pow($1, $3) }
|	'-' expr %prec tokenNegate { $$ = -$2 }
