; Capture names are Neovim's. Of two patterns for one node, the later wins.
; Whether a name or a bracket is a terminal depends on the whole file, so only the server can say.
(head) @function
(rule_number) @number
(operator) @keyword.operator
(bar) @operator
(bracketed_name) @function.call
(name) @variable
(string) @string
(class) @string.regexp
(epsilon) @constant.builtin
(separator) @punctuation.delimiter
(mark) @punctuation.special
((mark) @punctuation.bracket (#any-of? @punctuation.bracket "(" ")" "[" "]" "{" "}"))
(comment) @comment @spell
