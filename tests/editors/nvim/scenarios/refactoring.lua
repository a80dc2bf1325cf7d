-- Extract a selection into a rule, and inline it again.

local editor = require('editor')

local before = 'call ::= "f" "(" "x" "," "x" ")" | "g"'
editor.open('call.ebnf', before)
editor.wait_for_server()

editor.go_to('"x"')
editor.choose('v3Egra', { 'Extract' })
editor.wait_for_text('call ::= "f" "(" call_part ")" | "g"\ncall_part ::= "x" "," "x"')

editor.press('<Esc>')
editor.go_to('^call_part')
editor.choose('gra', { 'Inline' })
editor.wait_for_text(before)
