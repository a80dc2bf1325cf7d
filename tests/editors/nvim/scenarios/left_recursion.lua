-- See why the expression grammar is not LL(1), and fix it.

local editor = require('editor')
local expect = require('expect')

editor.open_example('expression.bnf')
editor.wait_for_problems({ 'WARN left-recursion in exp', 'WARN left-recursion in term' })

editor.go_to('^term')
local hover = editor.hover()
for _, part in ipairs({ 'term', 'FIRST', 'FOLLOW', 'number' }) do
  expect.contains(hover, part)
end

editor.go_to_first_problem()
expect.contains(editor.apply_first_action(), 'Remove left recursion')
editor.wait_for_problems({ 'WARN left-recursion in term' })

editor.go_to_first_problem()
expect.contains(editor.apply_first_action(), 'Remove left recursion')
editor.wait_for_problems({})

expect.contains(editor.text(), "exp → term exp'\nexp' → addop term exp' | ε\n")
expect.contains(editor.text(), "term → factor term'\nterm' → mulop factor term' | ε\n")

-- A server that had died would show no warnings either.
editor.go_to("^term'")
expect.contains(editor.hover(), 'FOLLOW')
