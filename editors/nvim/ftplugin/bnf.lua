if vim.b.did_ftplugin then
  return
end
vim.b.did_ftplugin = 1

local mark = vim.fn.expand('%:e') == 'abnf' and ';' or '#'
vim.bo.commentstring = mark .. ' %s'
vim.bo.comments = ':' .. mark

-- Wrapping a rule as if it were prose can change the grammar.
vim.cmd('setlocal formatoptions-=t')

vim.b.undo_ftplugin = 'setlocal commentstring< comments< formatoptions<'
