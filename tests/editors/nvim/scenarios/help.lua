-- `:help bnf-ls` opens, its tags are current, its links lead somewhere, and it has each command.

local editor = require('editor')
local expect = require('expect')

local doc = vim.g.repository .. '/editors/nvim/doc'
vim.fn.mkdir('doc')
vim.fn.writefile(vim.fn.readfile(doc .. '/bnf-ls.txt'), 'doc/bnf-ls.txt')
vim.cmd.helptags('doc')
assert(
  vim.deep_equal(vim.fn.readfile(doc .. '/tags'), vim.fn.readfile('doc/tags')),
  'run `:helptags editors/nvim/doc` and commit the result'
)

vim.cmd.help('bnf-ls')
expect.equal(vim.fn.expand('%:t'), 'bnf-ls.txt')

local wanted = vim.iter(editor.text():gmatch('%s|([^%s|]+)|')):totable()
for _, command in ipairs(vim.fn.getcompletion('BnfLs ', 'cmdline')) do
  table.insert(wanted, ':BnfLs-' .. command)
end
for _, tag in ipairs(wanted) do
  assert(vim.list_contains(vim.fn.getcompletion(tag, 'help'), tag), 'no help for ' .. tag)
end
