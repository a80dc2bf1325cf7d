-- Allow a warning, change the target from the lens, and save a settings file.

local editor = require('editor')
local expect = require('expect')

editor.open_example('expression.bnf')
editor.wait_for_problems({ 'WARN left-recursion in exp', 'WARN left-recursion in term' })
editor.wait_for_lens('notation: textbook | start: exp | target: ll1 | SLR(1), LALR(1), LR(1)')

editor.go_to_first_problem()
editor.choose('gra', { 'Allow `left-recursion` in `exp`' })
editor.wait_for_problems({ 'WARN left-recursion in term' })
expect.contains(editor.text(), '# bnf-ls: allow left-recursion\nexp')

vim.cmd.split('bnf-ls.toml')
editor.press('iseverity.left-recursion = "error"<Esc>:wq<CR>')
editor.wait_for_problems({ 'ERROR left-recursion in term' })

editor.wait_for_lens('notation: textbook | start: exp | target: ll1 | SLR(1), LALR(1), LR(1)')
editor.go_to('^exp')
editor.choose('grx', { 'target: ll1', '`lalr1`' })
editor.wait_for_lens('notation: textbook | start: exp | target: lalr1 | SLR(1), LALR(1), LR(1)')
editor.wait_for_problems({})
expect.contains(editor.text(), '# bnf-ls: target=lalr1\n')
