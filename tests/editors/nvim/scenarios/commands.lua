-- The report, "Make LL(1)" and a restart, and what `:BnfLs` says to a mistake.

local editor = require('editor')
local expect = require('expect')

local LEFT_RECURSIVE = { 'WARN left-recursion in exp', 'WARN left-recursion in term' }

editor.is_refused('BnfLs sets', 'no server is attached to this buffer')

editor.open_example('expression.bnf')
editor.wait_for_problems(LEFT_RECURSIVE)

editor.is_refused('BnfLs tables', '`tables` is not one of build-parsers, explain, hints')
editor.is_refused('BnfLs table ll2', '`ll2` is not one of ll1, lr0')
expect.equal(vim.fn.getcompletion('BnfLs t', 'cmdline'), { 'table', 'trace', 'treat-as-grammar', 'try' })
expect.equal(vim.fn.getcompletion('vertical BnfLs table la', 'cmdline'), { 'lalr1' })

editor.press('Gofactor → unsaved<Esc>')
local page = editor.page_opened_by('BnfLs report')
expect.contains(page, '<svg')
expect.contains(page, 'unsaved')
editor.press('u')

editor.is_refused('BnfLs report %', 'expression.bnf exists (add ! to override)')
vim.cmd([[BnfLs report my\ %:r.html]])
editor.wait_for_message('my expression.html')
expect.contains(table.concat(vim.fn.readfile('my expression.html')), '<svg')

local before = vim.lsp.get_clients()[1].id
vim.cmd('BnfLs restart')
editor.wait_for_problems(LEFT_RECURSIVE)
expect.eventually(function()
  local clients = vim.lsp.get_clients()
  assert(#clients == 1 and clients[1].id ~= before, 'the old server still runs')
end)

editor.choose(':BnfLs<CR>', { 'make-ll1' })
editor.wait_for_message('No problems remain.')
editor.wait_for_problems({})
expect.contains(editor.text(), "exp' → addop term exp' | ε")
vim.cmd.write()

editor.open('hopeless.bnf', 'S → a S a | b S b | ε')
expect.eventually(function()
  assert(#editor.problems() > 0, 'no problem is reported')
end)
vim.cmd('BnfLs make-ll1')
editor.wait_for_view('make-ll1', { 'Nothing was changed. 1 problem remains.', 'warning[first-plus-overlap]' })
