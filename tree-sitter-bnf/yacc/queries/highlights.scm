(head) @function
(operator) @keyword.operator
[(keyword) (section)] @keyword
(bar) @operator
(name) @variable
((name) @constant (#match? @constant "^[A-Z][A-Z0-9_]*$"))
(string) @string
(number) @number
(tag) @type
(label) @label
[(action) (predicate) (prologue) (epilogue)] @embedded
[(mark) (separator)] @punctuation.special
(comment) @comment
