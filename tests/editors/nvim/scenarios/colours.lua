-- The server tells terminals from rules, and shows FIRST+ on request.

local editor = require('editor')
local expect = require('expect')

local function wait_for_colour(pattern, expected)
  expect.eventually(function()
    expect.equal(editor.semantic_colour(pattern), expected)
  end)
end

editor.open('list.bnf', 'Exercise 3\n\nlist → item list | ε')
wait_for_colour('^list', 'function definition nonterminal')
wait_for_colour('item \\zslist', 'function nonterminal')
wait_for_colour('item', 'string terminal')
wait_for_colour('ε', 'keyword empty')
wait_for_colour('Exercise', 'comment skipped')

editor.press('Goitem → x<Esc>')
wait_for_colour('item', 'function nonterminal')

local hints = { '{ x }', '{ $ }', '{ x }' }
editor.wait_for_hints({})
vim.cmd('BnfLs hints')
editor.wait_for_hints(hints)
vim.cmd('BnfLs restart')
editor.wait_for_hints({})
editor.wait_for_hints(hints)
vim.cmd('BnfLs hints')
editor.wait_for_hints({})
