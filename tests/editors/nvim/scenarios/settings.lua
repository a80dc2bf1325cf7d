-- Settings given as the manual shows reach the server, and a mistyped one is explained.

local editor = require('editor')

vim.lsp.config('bnf_ls', {
  settings = { ['bnf-ls'] = { severity = { ['left-recursion'] = 'error' }, target = 'll9' } },
})

editor.open_example('expression.bnf')
editor.wait_for_problems({ 'ERROR left-recursion in exp', 'ERROR left-recursion in term' })
editor.wait_for_message('`ll9` is not a target')
