if vim.b.did_ftplugin then
  return
end
vim.b.did_ftplugin = 1

-- With a parser installed, `gc` would prefer what a scratch buffer of this type gets to the buffer's own.
if vim.bo.buftype ~= 'nofile' then
  require('bnf-ls.comments').set(vim.api.nvim_get_current_buf(), { line = '#' })
end

-- Wrapping a rule as if it were prose can change the grammar.
vim.cmd('setlocal formatoptions-=t')

vim.b.undo_ftplugin = 'setlocal commentstring< comments< formatoptions<'
