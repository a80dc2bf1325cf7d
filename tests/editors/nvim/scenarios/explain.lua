-- `:BnfLs explain` shows the page of the diagnostic at the cursor, or of a code that is named.

local editor = require('editor')
local expect = require('expect')

editor.open('a.bnf', 'S → S a | A\nA → b | b\n# the end')
editor.wait_for_problems({ 'WARN left-recursion in S', 'WARN duplicate-alternative in A' })
local grammar = vim.api.nvim_get_current_buf()
expect.equal(vim.fn.getcompletion('BnfLs explain ', 'cmdline'), { 'duplicate-alternative', 'left-recursion' })

editor.go_to('^A')
vim.cmd('BnfLs explain')
local page = editor.wait_for_view('explain', { 'duplicate-alternative' })
expect.equal({ vim.api.nvim_get_current_buf(), vim.bo.filetype, vim.wo.wrap }, { page, 'markdown', true })

vim.cmd('BnfLs explain unreachable-rule')
expect.equal(editor.wait_for_view('explain', { 'unreachable-rule' }), page)

-- A paragraph is one line, which the window wraps, and an example keeps its lines.
vim.cmd('BnfLs explain left-recursion')
editor.wait_for_view('explain', { '# left-recursion\n\n', ', and the message lists', "sum'\nsum' → " })
editor.press('q')
expect.equal(vim.fn.tabpagebuflist(), { grammar })

editor.go_to('the end')
editor.is_refused('BnfLs explain', 'there is no diagnostic on this line')
vim.cmd('BnfLs explain left-recursive')
editor.wait_for_message('`left-recursive` is no')
expect.equal(vim.fn.tabpagebuflist(), { grammar })
