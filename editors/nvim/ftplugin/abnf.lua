-- Since 0.12 Neovim has an ftplugin of its own for ABNF, which may have set the comments already.
if not vim.b.did_ftplugin then
  vim.b.did_ftplugin = 1
  vim.cmd([[setlocal commentstring=;\ %s comments=:;]])
  vim.b.undo_ftplugin = 'setlocal commentstring< comments<'
end

require('bnf-ls.typing').set_options()
