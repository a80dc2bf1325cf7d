-- An unnamed buffer is served once a grammar is pasted in, and is an ordinary one again when that is undone.

local Terminal = require('terminal')
local files = require('files')

local GRAMMAR = 'E -> E + T | T\nT -> ( E ) | id'
local STATE = '{ vim.fn.bufname(), vim.bo.filetype, #vim.lsp.get_clients({ bufnr = 0 }) }'

local nvim = Terminal.start()
local function paste()
  nvim:get(('vim.api.nvim_paste(%q, false, -1)'):format(GRAMMAR))
  nvim:wait_for_problems({ 'WARN left-recursion in E' })
end

paste()
nvim:press('u')
nvim:wait_for(STATE, { '', '', 0 })

paste()
nvim:press(':write pasted.txt<CR>')
files.wait_for('pasted.txt', GRAMMAR .. '\n')
nvim:wait_for(STATE, { 'pasted.txt', 'bnf', 1 })
nvim:wait_for_problems({ 'WARN left-recursion in E' })

-- A name that has a file type of its own wins over the guess.
nvim:press(':enew<CR>')
nvim:wait_for(STATE, { '', '', 0 })
paste()
nvim:press(':write notes.md<CR>')
nvim:wait_for(STATE, { 'notes.md', 'markdown', 0 })
nvim:quit()
