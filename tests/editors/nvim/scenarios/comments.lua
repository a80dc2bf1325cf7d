-- `gcc` writes a comment that the file's notation reads as one.

local editor = require('editor')
local expect = require('expect')

local function comments_out(name, head, rule, commentstring)
  editor.open(name, head .. rule .. '\n' .. rule)
  expect.eventually(function()
    expect.equal(vim.bo.commentstring, commentstring)
    assert(#editor.problems() > 0, 'the second rule is not reported')
  end)
  editor.press('Ggcc')
  expect.equal(vim.fn.getline('$'), commentstring:format(rule))
  editor.wait_for_problems({})
  vim.cmd.write()
end

comments_out('textbook.bnf', '', 'S -> a S | b', '# %s')
comments_out('slashes.bnf', '// A list\n', 'S -> a S | b', '// %s')
comments_out('iso.ebnf', '', 'list = "a", { ",", "a" } ;', '(* %s *)')
comments_out('w3c.ebnf', '', "list ::= [a-z] (',' [a-z])*", '/* %s */')
-- Since 0.12, Neovim sets this one itself.
comments_out('rfc.abnf', '', 'list = %x41 *( "," %x41 )', vim.fn.has('nvim-0.12') == 1 and ';%s' or '; %s')
comments_out('rfc.bnf', '', 'list = %x41 *( "," %x41 )', '; %s')
comments_out('List.g4', 'grammar List;\n', "list : 'a' (',' 'a')* ;", '// %s')

editor.open('own.ebnf', 'list = "a", { ",", "a" } | list ;')
vim.bo.commentstring = '-- %s'
expect.eventually(function()
  assert(#editor.problems() > 0, 'the cycle is not reported')
end)
vim.cmd('BnfLs sets')
editor.wait_for_view('sets', { 'ebnf' })
editor.press('q')
expect.equal(vim.bo.commentstring, '-- %s')
