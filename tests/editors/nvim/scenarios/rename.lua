-- `grn` renames a rule everywhere, also in the other half of an ANTLR pair, and refuses a clash.

local editor = require('editor')
local expect = require('expect')

local function rename(pattern, name)
  editor.go_to(pattern)
  editor.will_answer(name)
  editor.press('grn')
end

editor.open('sum.bnf', '# A term is a term.\nsum → sum + term | term\nterm → "term" | ( sum )')
editor.wait_for_problems({ 'WARN left-recursion in sum' })
rename('+ \\zsterm', 'größe')
local renamed = '# A term is a term.\nsum → sum + größe | größe\ngröße → "term" | ( sum )'
editor.wait_for_text(renamed)

rename('^sum', 'größe')
editor.wait_for_message('`größe`')
expect.equal(editor.text(), renamed)
vim.cmd.write()

vim.fn.writefile({ 'lexer grammar L;', 'ID : [a-z]+ ;' }, 'L.g4')
editor.open('P.g4', 'parser grammar P;\noptions { tokenVocab = L; }\ntop : ID | ID ;')
editor.wait_for_problems({ 'WARN duplicate-alternative in top' })
rename('ID', 'NAME')
editor.wait_for_text('parser grammar P;\noptions { tokenVocab = L; }\ntop : NAME | NAME ;')
expect.equal(editor.text(vim.fn.bufnr('L.g4')), 'lexer grammar L;\nNAME : [a-z]+ ;')
