if vim.b.did_ftplugin then
  return
end
vim.b.did_ftplugin = 1

vim.cmd([[setlocal commentstring=;\ %s comments=:; formatoptions-=t]])

vim.b.undo_ftplugin = 'setlocal commentstring< comments< formatoptions<'
