-- The user's init.lua in every scenario: the two lines from the manual.

local harness = vim.fs.dirname(debug.getinfo(1, 'S').source:sub(2))
package.path = harness .. '/?.lua;' .. package.path
vim.g.repository = vim.fs.normalize(harness .. '/../../../..')

require('faults').record(vim.env.BNF_LS_MESSAGES)

-- `-l` turns plugins off.
vim.o.loadplugins = true
vim.o.swapfile = false

vim.opt.runtimepath:append(vim.g.repository .. '/editors/nvim')
vim.lsp.enable('bnf_ls')
