; Capture names are Neovim's. Of two patterns for one node, the later wins.
(head) @function
(name) @function.call
((name) @constant (#match? @constant "^[A-Z][A-Z0-9_]*$"))
((name) @constant.builtin (#eq? @constant.builtin "error"))
(operator) @keyword.operator
[(keyword) (section)] @keyword.directive
((keyword) @constant.builtin (#eq? @constant.builtin "%empty"))
(bar) @operator
(string) @string
(number) @number
(tag) @type
(label) @label
[(action) (predicate) (prologue) (epilogue) (unclosed)] @none
(separator) @punctuation.delimiter
(mark) @punctuation.special
(comment) @comment @spell
