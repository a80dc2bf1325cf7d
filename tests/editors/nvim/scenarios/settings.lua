-- Settings given as the manual shows reach the server.

local editor = require('editor')

vim.lsp.config('bnf_ls', {
  settings = { ['bnf-ls'] = { severity = { ['left-recursion'] = 'error' } } },
})

editor.open_example('expression.bnf')
editor.wait_for_problems({ 'ERROR left-recursion in exp', 'ERROR left-recursion in term' })
