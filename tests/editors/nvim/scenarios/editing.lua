-- Typing, wide characters and CRLF keep the server's text in step, and an old fix is never applied.

local editor = require('editor')
local expect = require('expect')

editor.open('sum.bnf', "sum → '😀' number\r\n")
expect.equal(vim.bo.fileformat, 'dos')
editor.press("A | sum '😀' number<Esc>")
editor.wait_for_problems({ 'WARN left-recursion in sum' })

local _, take = editor.first_action()
editor.press('O# typed while the menu was open<Esc>')
local typed = editor.text()
take()
editor.wait_for_message('the text has changed')
expect.equal(editor.text(), typed)

editor.go_to('^sum')
editor.apply_first_action()
editor.wait_for_problems({})
vim.cmd.write()
expect.equal(vim.fn.readfile('sum.bnf', 'b'), {
  '# typed while the menu was open\r',
  "sum → '😀' number sum'\r",
  "sum' → '😀' number sum' | ε\r",
  '',
})

editor.press('u')
editor.wait_for_problems({ 'WARN left-recursion in sum' })
