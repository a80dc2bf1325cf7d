; Capture names are Neovim's. Of two patterns for one node, the later wins.
(head) @function
(name) @function.call
([(head) (name)] @constant (#match? @constant "^[A-Z]"))
((name) @constant.builtin (#eq? @constant.builtin "EOF"))
((name) @property . (mark) @_mark (#any-of? @_mark "=" "+="))
((mark) @_mark . (name) @label (#eq? @_mark "#"))
(operator) @keyword.operator
(keyword) @keyword
(modifier) @keyword.modifier
(bar) @operator
(string) @string
(class) @string.regexp
[(action) (predicate) (argument)] @none
(separator) @punctuation.delimiter
(mark) @punctuation.special
((mark) @punctuation.bracket (#any-of? @punctuation.bracket "(" ")"))
(comment) @comment @spell
