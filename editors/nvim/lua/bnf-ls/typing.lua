-- Turns off the options with which Neovim would add to what is typed.

local M = {}

--- For the current buffer, from its ftplugin.
function M.set_options()
  -- Wrapping a rule as if it were prose can change the grammar. So can an indent that is carried over from
  -- an alternative to the next rule: in ABNF it joins the two.
  vim.cmd('setlocal formatoptions-=t noautoindent')
  local earlier = vim.b.undo_ftplugin and vim.b.undo_ftplugin .. ' | ' or ''
  vim.b.undo_ftplugin = earlier .. 'setlocal formatoptions< autoindent<'
end

return M
