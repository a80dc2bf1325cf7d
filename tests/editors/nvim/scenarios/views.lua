-- The sets, a table and a parse open beside the grammar, and follow its edits.

local editor = require('editor')
local expect = require('expect')

editor.open('sum.bnf', 'sum → sum + n | n')
editor.wait_for_problems({ 'WARN left-recursion in sum' })
local grammar = vim.api.nvim_get_current_buf()

vim.cmd('BnfLs sets')
local sets = editor.wait_for_view('sets', { 'sum  (left-recursive)', '{ + $ }', 'overlap { n }' })
expect.equal(vim.api.nvim_get_current_buf(), sets)
expect.equal(vim.bo[sets].modifiable, false)

vim.cmd('vertical BnfLs table')
local grid = editor.wait_for_view('table', { 'LL(1)' })
vim.cmd('BnfLs table slr1')
expect.equal(editor.wait_for_view('table', { 'SLR(1)', "sum' → • sum" }), grid)

vim.cmd('BnfLs try n | "n"')
editor.wait_for_view('parse', { 'rejected', 'n | "n"' })
editor.press('q')
expect.equal(vim.api.nvim_get_current_buf(), grammar)
editor.press('A | sum <Bar> "n"<Esc>')
editor.wait_for_view('sets', { 'FIRST+ "n"' })
editor.will_answer('n + n')
editor.press('u')
vim.cmd('BnfLs try')
editor.wait_for_view('parse', { 'sum\n├─ sum\n│  └─ n\n├─ +\n└─ n' })

-- A view's commands go to its grammar.
vim.cmd('BnfLs sets')
expect.equal(vim.api.nvim_get_current_buf(), sets)
expect.equal(editor.syntax_colour('overlap'), 'bnflsviewConflict')
vim.cmd('BnfLs trace lalr1 n + n')
editor.wait_for_view('parse', { 'stack', 'accept' })
vim.cmd('BnfLs sets')
editor.press('q')
expect.equal(vim.api.nvim_buf_is_valid(sets), false)

vim.api.nvim_buf_set_lines(grammar, 0, -1, true, { 'only words' })
editor.wait_for_view('table', { 'error: ' })

-- `q` also works in the last window.
vim.cmd('BnfLs table')
vim.cmd.only()
editor.press('q')
expect.equal(vim.fn.tabpagebuflist(), { grammar })
