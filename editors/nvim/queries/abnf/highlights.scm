; Capture names are Neovim's. Of two patterns for one node, the later wins.
(head) @function
(operator) @keyword.operator
(bar) @operator
(count) @number
(bracketed_name) @string.special
(name) @function.call
((name) @constant.builtin
  (#any-of? @constant.builtin
    "ALPHA" "BIT" "CHAR" "CR" "CRLF" "CTL" "DIGIT" "DQUOTE" "HEXDIG" "HTAB" "LF" "LWSP" "OCTET" "SP" "VCHAR" "WSP"))
(string) @string
(class) @string.regexp
(mark) @punctuation.special
((mark) @punctuation.bracket (#any-of? @punctuation.bracket "(" ")" "[" "]"))
(comment) @comment @spell
