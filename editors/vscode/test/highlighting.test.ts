import { highlights } from "./highlight";

highlights("bnf", [
  [
    "a prime opens no string",
    "E' → + T E' T'' | ε",
    "rule«E'» definition«→» + T E' T'' alternative«|» empty«ε»",
  ],
  ["glued symbols", "S->aSb|ε", "rule«S»definition«->»aSbalternative«|»empty«ε»"],
  [
    "a word that only holds epsilon is not empty",
    "a -> steps epsilons | epsilon",
    "rule«a» definition«->» steps epsilons alternative«|» empty«epsilon»",
  ],
  ["a later operator is a terminal", "s → id := e -> f", "rule«s» definition«→» id := e -> f"],
  [
    "continuation lines",
    "a\n  ::= b\n  | c",
    "a\n  definition«::=» b\n  alternative«|» c",
  ],
  [
    "classic BNF",
    `<if part> ::= <a-b> "|" '#' | ""`,
    `rule«<if part>» definition«::=» reference«<a-b>» string«"|"» string«'#'» alternative«|» empty«""»`,
  ],
  [
    "primes on bracketed names",
    "<e>' ::= <t'> <e>' <e>'",
    "rule«<e>'» definition«::=» reference«<t'>» reference«<e>'» reference«<e>'»",
  ],
  ["comparisons are not names", "op → < | > x", "rule«op» definition«→» < alternative«|» > x"],
  [
    "quotes and backslashes in strings",
    String.raw`"\" "a\"b" '''`,
    String.raw`string«"\"» string«"a\"b"» string«'''»`,
  ],
  ["an open quote ends with its line", 'a → "\nb → c', 'rule«a» definition«→» "\nrule«b» definition«→» c'],
  [
    "comments",
    "# a → b\na → b # it's b\n(* c\nd *) e",
    "comment«# a → b»\nrule«a» definition«→» b comment«# it's b»\ncomment«(* c»\ncomment«d *)» e",
  ],
  [
    "a hash can be a symbol",
    "a → # | #x41 | b #",
    "rule«a» definition«→» # alternative«|» #x41 alternative«|» b #",
  ],
  [
    "directives",
    "# bnf-ls: start=e",
    "comment«# »directive«bnf-ls:»comment« start=e»",
  ],
]);

highlights("bnf-ebnf", [
  [
    "ISO",
    'pin code = 4 * digit, [ sign-mark ] | ? any word ? ; b = "(*" ;',
    'rule«pin code» definition«=» repetition«4 *» digit, [ sign-mark ] alternative«|» prose«? any word ?» ; ' +
      'rule«b» definition«=» string«"(*"» ;',
  ],
  ["a head on a line of its own", "a\n  = b\n  c", "rule«a»\n  definition«=» b\n  c"],
  [
    "comments nest, and hold directives",
    "(* a (* b *) c *) d (* bnf-ls: start=d *)",
    "comment«(* a (* b *) c *)» d comment«(* »directive«bnf-ls:»comment« start=d *)»",
  ],
  [
    "W3C",
    "[4] Name ::= a? b? ([0-9#x2D] | [^'] | #x20)* [WFC: Unique] /* c */",
    "number«[4]» rule«Name» definition«::=» arepetition«?» brepetition«?» (class«[0-9#x2D]» alternative«|» " +
      "class«[^']» alternative«|» character«#x20»)repetition«*» comment«[WFC: Unique]» comment«/* c */»",
  ],
  [
    "an option is no class",
    'a = [b-list] ["-"] [a-z] `"` . // Go',
    'rule«a» definition«=» [b-list] [string«"-"»] class«[a-z]» string«`"`» . comment«// Go»',
  ],
]);

highlights("bnf-abnf", [
  [
    "counts, values and prose",
    'date =/ 1*2DIGIT / %x30-39 %d13.10 %s"a;" <a word> ; note',
    "rule«date» definition«=/» repetition«1*2»reference«DIGIT» alternative«/» character«%x30-39» " +
      'character«%d13.10» string«%s"a;"» prose«<a word>» comment«; note»',
  ],
  ["a backslash escapes nothing", 'a = "\\" b "c"', 'rule«a» definition«=» string«"\\"» reference«b» string«"c"»'],
]);

highlights("bnf-gbnf", [
  [
    "classes hold quotes and hashes",
    String.raw`root ::= [^"#\]]+ "\"" item-2{0,9} | <think> # note`,
    String.raw`rule«root» definition«::=» class«[^"#\]]»repetition«+» string«"\""» reference«item-2»` +
      "repetition«{0,9}» alternative«|» token«<think>» comment«# note»",
  ],
]);

highlights("bnf-antlr", [
  [
    "the header",
    "parser grammar P;\noptions { tokenVocab = L; }\n@parser::members { int a; }",
    "declaration«parser grammar»namespace« P»;\ndeclaration«options» { tokenVocab = L; }\n" +
      "declaration«@parser::members» embedded«{ int a; }»",
  ],
  [
    "a parser rule with its colon on the next line",
    "sum returns [int v]\n  : l=sum ';' N # Add\n  | xs+=x*\n  ;\nx : ;",
    "rule«sum» declaration«returns» embedded«[int v]»\n" +
      "  definition«:» label«l»=reference«sum» string«';'» token«N» label«# Add»\n" +
      "  alternative«|» label«xs»+=reference«x»repetition«*»\n  ;\nrule«x» definition«:» ;",
  ],
  [
    "a lexer rule",
    String.raw`fragment WS : ~[ ;'\]] '\'' -> channel(HIDDEN); // note`,
    String.raw`declaration«fragment» rule«WS» definition«:» repetition«~»class«[ ;'\]]» string«'\''» ` +
      "command«-> channel(HIDDEN)»; comment«// note»",
  ],
  [
    "braces in an action",
    'a : { if (x) { f("}"); } } b ;',
    'rule«a» definition«:» embedded«{ if (x) { f(»string«"}"»embedded«); } }» reference«b» ;',
  ],
]);

highlights("bnf-yacc", [
  [
    "declarations",
    "%{\nint a; /* %% */\n%}\n%token <n> NUM 300 \"number\"\n%left '+'",
    "section«%{»\nembedded«int a; »comment«/* %% */»\nsection«%}»\n" +
      "declaration«%token» type«<n>» token«NUM» number«300» string«\"number\"»\ndeclaration«%left» string«'+'»",
  ],
  [
    "rules and the epilogue",
    "%%\nsum\n  : sum[l] '{' NUM { $$ = '}'; }\n  | %empty ;\nb: Expr;\n%%\nout: a | b;",
    "section«%%»\nrule«sum»\n  definition«:» sumlabel«[l]» string«'{'» token«NUM» " +
      "embedded«{ »value«$$»embedded« = »string«'}'»embedded«; }»\n  alternative«|» empty«%empty» ;\n" +
      "rule«b»definition«:» Expr;\nsection«%%»\nembedded«out: a | b;»",
  ],
]);
