-- `gq` formats one rule, and `vim.lsp.buf.format()` all. Comments stay, and a second run changes nothing.

local editor = require('editor')
local expect = require('expect')

editor.open('sum.bnf', 'sum → sum  +  term # größe\n| term\n\nterm →  n\n        |   ( sum )')
editor.wait_for_problems({ 'WARN left-recursion in sum' })

editor.go_to('^term')
editor.press('gqj')
editor.wait_for_text('sum → sum  +  term # größe\n| term\n\nterm → n\n     | ( sum )')

vim.lsp.buf.format({ timeout_ms = 20000 })
expect.equal(editor.text(), 'sum → sum + term # größe\n    | term\n\nterm → n\n     | ( sum )')

local tick = vim.b.changedtick
vim.lsp.buf.format({ timeout_ms = 20000 })
expect.equal(vim.b.changedtick, tick)
editor.wait_for_problems({ 'WARN left-recursion in sum' })
