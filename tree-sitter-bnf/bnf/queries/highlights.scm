(head) @function
(rule_number) @number
(operator) @keyword.operator
(bar) @operator
(bracketed_name) @type
(name) @variable
(string) @string
(class) @string.regexp
(epsilon) @constant.builtin
[(mark) (separator)] @punctuation.special
(comment) @comment
