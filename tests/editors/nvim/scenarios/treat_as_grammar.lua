-- `:BnfLs treat-as-grammar` works in any file, lasts across starts, and can be undone.

local Terminal = require('terminal')
local files = require('files')

local PROBLEMS = { 'WARN left-recursion in S' }
local STATE = '{ vim.bo.filetype, #vim.lsp.get_clients({ bufnr = 0 }) }'

--- Opens the file in a new Neovim, where it has the first state, and the second after the keys.
local function session(name, before, keys, after)
  local nvim = Terminal.start(name)
  -- A guess that should not be made needs the time to show.
  vim.wait(600)
  nvim:wait_for(STATE, before)
  nvim:press(keys)
  nvim:wait_for(STATE, after)
  nvim:wait_for_problems(after[1] == 'bnf' and PROBLEMS or {})
  nvim:quit()
end

files.write('course.cfg', 'S -> S a | b\n')
session('course.cfg', { 'cfg', 0 }, ':BnfLs treat-as-grammar<CR>', { 'bnf', 1 })
session('course.cfg', { 'bnf', 1 }, ':BnfLs treat-as-grammar auto<CR>', { 'cfg', 0 })
session('course.cfg', { 'cfg', 0 }, '', { 'cfg', 0 })

files.write('notes.txt', 'S -> S + T | T\nT -> ( S ) | id\n')
session('notes.txt', { 'bnf', 1 }, ':BnfLs treat-as-grammar off<CR>', { 'text', 0 })
session('notes.txt', { 'text', 0 }, ':BnfLs treat-as-grammar auto<CR>', { 'bnf', 1 })

-- The choice for an unnamed buffer goes to the file that it is written to.
local nvim = Terminal.start()
nvim:press(':BnfLs treat-as-grammar<CR>iS -> S a | b<Esc>:wq later.cfg<CR>')
nvim:wait_for_exit()
session('later.cfg', { 'bnf', 1 }, '', { 'bnf', 1 })

files.write(vim.fn.stdpath('state') .. '/bnf-ls/grammars.json', '{ damaged')
session('course.cfg', { 'cfg', 0 }, ':BnfLs treat-as-grammar<CR>', { 'bnf', 1 })
session('course.cfg', { 'bnf', 1 }, '', { 'bnf', 1 })

vim.cmd.help()
require('editor').is_refused('BnfLs treat-as-grammar', 'only a file or an unnamed buffer')
