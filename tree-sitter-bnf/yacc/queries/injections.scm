((comment) @injection.content (#set! injection.language "comment"))

([(action) (epilogue)] @injection.content (#set! injection.language "c"))

; Without `%{` and `%}`.
((prologue) @injection.content (#offset! @injection.content 0 2 0 -2) (#set! injection.language "c"))
