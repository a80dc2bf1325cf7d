if vim.b.did_ftplugin then
  return
end
vim.b.did_ftplugin = 1

-- With a parser installed, `gc` would prefer what a scratch buffer of this type gets to the buffer's own.
if vim.bo.buftype ~= 'nofile' then
  require('bnf-ls.comments').set(vim.api.nvim_get_current_buf(), { line = '#' })
end
vim.b.undo_ftplugin = 'setlocal commentstring< comments<'

require('bnf-ls.typing').set_options()
