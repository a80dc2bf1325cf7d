(head) @function
(operator) @keyword.operator
[(keyword) (modifier)] @keyword
(bar) @operator
(name) @variable
((name) @constant (#match? @constant "^[A-Z]"))
(string) @string
(class) @string.regexp
[(action) (predicate) (argument)] @embedded
[(mark) (separator)] @punctuation.special
(comment) @comment
