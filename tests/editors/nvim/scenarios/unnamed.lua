-- A buffer without a name is served like a file, and is saved like any unnamed buffer.

local editor = require('editor')
local expect = require('expect')

local function new(rule)
  vim.cmd('enew | setfiletype bnf')
  editor.press(('i%s → %s x | y<Esc>'):format(rule, rule))
  editor.wait_for_problems({ 'WARN left-recursion in ' .. rule })
  return vim.api.nvim_get_current_buf()
end

local function is_saved_as(name, rule)
  expect.equal({ vim.fn.expand('%'), vim.bo.modified }, { name, false })
  expect.equal(vim.fn.readfile(name), { editor.text() })
  editor.wait_for_problems({ 'WARN left-recursion in ' .. rule })
  editor.press(('cc%s → z<Esc>:write<CR>'):format(rule))
  editor.wait_for_problems({})
  expect.equal(vim.fn.readfile(name), { rule .. ' → z' })
end

vim.fn.mkdir('.git')
local first = new('one')
new('two')
vim.cmd('BnfLs make-ll1')
editor.wait_for_problems({})
expect.equal(editor.text(first), 'one → one x | y')

vim.cmd.buffer(first)
editor.is_refused('write', 'E32')
editor.is_refused('wq', 'E32')
expect.equal({ vim.api.nvim_get_current_buf(), vim.bo.modified }, { first, true })
vim.cmd([[write my\ one.bnf]])
is_saved_as('my one.bnf', 'one')
expect.equal(#vim.lsp.get_clients(), 1)

new('three')
editor.is_refused([[write my\ one.bnf]], 'E13')
vim.cmd.saveas('three.bnf')
is_saved_as('three.bnf', 'three')

local names = vim.tbl_map(vim.fn.bufname, vim.api.nvim_list_bufs())
expect.equal(names, { 'my one.bnf', 'untitled:///Untitled-2', 'three.bnf' })

new('four')
editor.is_refused('wq no/such/folder.bnf', 'E212')
expect.equal({ editor.text(), vim.bo.modified }, { 'four → four x | y', true })
