(rule
  (head) @fold
  [(name) (bracketed_name) (string) (class) (epsilon) (bar) (mark) (separator) (operator)] @fold .)

; A rule also holds the comments above the next one, which its fold leaves out.
(rule
  (head) @fold
  [(name) (bracketed_name) (string) (class) (epsilon) (bar) (mark) (separator) (operator)] @fold
  . (comment)* . (comment) .)

(comment) @fold
