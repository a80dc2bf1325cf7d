(rule
  (head) @fold
  [(separator) (action)] @fold .)

; A rule also holds the comments above the next one, which its fold leaves out.
(rule
  (head) @fold
  [(separator) (action)] @fold
  . (comment)* . (comment) .)

[(comment) (action)] @fold
