-- One file type for these notations: the server tells them apart by content. Neovim has its own for `.abnf`,
-- `.g4` and `.y`. A negative priority lets every other mapping of an extension win.
local patterns = {}
for _, extension in ipairs({ 'bnf', 'ebnf', 'gbnf', 'grammar', 'rbnf', 'wsn' }) do
  patterns['.*%.' .. extension] = { 'bnf', { priority = -1 } }
end
vim.filetype.add({ pattern = patterns })

-- In this group, it runs whenever Neovim has detected a file type, and straight after that.
vim.api.nvim_create_autocmd({ 'BufRead', 'BufNewFile', 'StdinReadPost' }, {
  group = vim.api.nvim_create_augroup('filetypedetect', { clear = false }),
  callback = function(event)
    require('bnf-ls.guard')(require('bnf-ls.filetype').on_detected, event.buf)
  end,
})
