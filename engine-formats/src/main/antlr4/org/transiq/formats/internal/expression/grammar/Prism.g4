// Models and properties in the PRISM language.
//
// Two tokens of look-ahead decide every choice, so parsing takes linear time. To keep it so, an expression is a flat
// run of operands and operators, which ExpressionReader groups by precedence, and an expression that follows another
// without a delimiter cannot begin with a minus sign.
grammar Prism;

model : (CTMC | DTMC | constant | formula | label | global | module | rewards | initial)* EOF ;

constant : (CONST type=(INT | DOUBLE | BOOL | RATE | PROB)? | type=(RATE | PROB)) NAME (EQ expression)? ';' ;
formula  : 'formula' NAME EQ expression ';' ;
label    : 'label' QUOTED EQ expression ';' ;
global   : 'global' variable ;
initial  : 'init' expression 'endinit' ;

module
    : 'module' name=NAME (variable* command* | EQ base=NAME '[' renaming (',' renaming)* ']') 'endmodule' ;
renaming : from=NAME EQ to=NAME ;
variable : NAME ':' ('[' low=expression '..' high=expression ']' | BOOL | INT) ('init' first=expression)? ';' ;

command     : action expression '->' (update | alternative (PLUS alternative)*) ';' ;
action      : '[' NAME? ']' ;
alternative : expression ':' update ;
update      : TRUE | assignment (AND assignment)* ;
assignment  : OPEN PRIMED EQ expression ')' ;

rewards : 'rewards' QUOTED? reward* 'endrewards' ;
reward  : action? guard=expression ':' value=expression ';' ;

properties : negative? (constant | formula | label | property | ';' negative?)* EOF ;
property   : QUOTED ':' expression | terms ;
negative   : MINUS expression ;
condition  : expression EOF ;

expression : MINUS* terms ;
terms      : (NOT (NOT | MINUS)*)? atom (infix (NOT | MINUS)* atom)* ;
infix
    : POWER | TIMES | DIVIDE | PLUS | MINUS | LT | LE | GE | GT | EQ | NE | AND | OR | IFF | IMPLIES
    | QUERY expression ':'
    ;
atom
    : token=(INTEGER | REAL | TRUE | FALSE | NAME | QUOTED)
    | OPEN path ')'
    | call
    | question
    | filter
    ;
call
    : (function=CALL | function=(MIN | MAX) OPEN | 'func' OPEN function=(NAME | MIN | MAX) ',')
      expression (',' expression)* ')'
    ;

question
    : P threshold '[' path selection? ']'
    | S threshold '[' expression selection? ']'
    | R ('{' structure=expression '}')? threshold '[' earnings selection? ']'
    | TIME '[' path selection? ']'
    | quantifier=(ALL | EXISTS) '[' path ']'
    ;
threshold : EQ QUERY | relation=(LT | LE | GE | GT) expression ;
path      : temporal=X path | temporal=(F | G) goal | expression (temporal=(U | W | R) goal)? ;
goal      : span bounded | path ;
bounded   : temporal=X path | temporal=(F | G) goal | terms (temporal=(U | W | R) goal)? ;
span      : relation=(LT | LE | GE | GT | EQ) expression | '[' expression ',' expression ']' ;
earnings  : form=I EQ expression | form=C (LE expression)? | form=S | path ;
selection : '{' expression '}' ('{' extremes+=(MIN | MAX) '}')* ;
filter    : 'filter' OPEN kind=(NAME | MIN | MAX | PLUS | AND | OR) ',' expression (',' expression)? ')' ;

CTMC       : 'ctmc' | 'stochastic' ;
DTMC       : 'dtmc' | 'probabilistic' ;
OTHER_TYPE : 'mdp' | 'nondeterministic' | 'pta' | 'pomdp' | 'popta' | 'ctmdp' ;
SYSTEM     : 'system' ;
RESERVED   : 'clock' | 'endsystem' | 'invariant' | 'endinvariant' ;

CONST : 'const' ;   INT  : 'int' ;    DOUBLE : 'double' ;   BOOL : 'bool' ;   RATE : 'rate' ;   PROB : 'prob' ;
TRUE  : 'true' ;    FALSE : 'false' ; MIN    : 'min' ;      MAX  : 'max' ;    FUNC : 'func' ;   FILTER : 'filter' ;

// A Markov chain has no choices, so the least and the greatest value are the same.
P : 'P' | 'Pmin' | 'Pmax' ;
R : 'R' | 'Rmin' | 'Rmax' ;
ALL : 'A' ;   EXISTS : 'E' ;
// With its question mark, as T is free to name a constant.
TIME : 'T' ('min' | 'max')? [ \t]* '=' [ \t]* '?' ;
S : 'S' ;   C : 'C' ;   F : 'F' ;   G : 'G' ;   I : 'I' ;   U : 'U' ;   W : 'W' ;   X : 'X' ;

POWER : '^' ;   TIMES : '*' ;   DIVIDE : '/' ;   PLUS : '+' ;   MINUS : '-' ;   OPEN : '(' ;      QUERY : '?' ;
LT    : '<' ;   LE    : '<=' ;  GE     : '>=' ;  GT   : '>' ;   EQ    : '=' ;   NE   : '!=' ;
NOT   : '!' ;   AND   : '&' ;   OR     : '|' ;   IFF  : '<=>' ; IMPLIES : '=>' ;  SEMICOLON : ';' ;

// With its parenthesis, as these words are free to name variables, and in "F<=T (x=1)" T is no function.
CALL : ('floor' | 'ceil' | 'round' | 'pow' | 'mod' | 'exp' | 'log') [ \t\r\n]* '(' ;

PRIMED  : NAME '\'' ;
NAME    : [A-Za-z_] [A-Za-z0-9_]* ;
INTEGER : [0-9]+ ;
REAL    : ([0-9]* '.')? [0-9]+ ([eE] [+-]? [0-9]+)? ;
QUOTED  : '"' ~["\r\n]* '"' ;

COMMENT : '//' ~[\r\n]* -> skip ;
SPACE   : [ \t\r\n\f\u00A0\uFEFF]+ -> skip ;
STRAY   : . ;
