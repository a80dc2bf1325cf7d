(rule
  (head) @fold
  [(keyword) (name) (string) (number) (label) (action) (bar) (separator) (operator)] @fold .)

; A rule also holds the comments above the next one, which its fold leaves out.
(rule
  (head) @fold
  [(keyword) (name) (string) (number) (label) (action) (bar) (separator) (operator)] @fold
  . (comment)* . (comment) .)

[(comment) (action) (prologue)] @fold
