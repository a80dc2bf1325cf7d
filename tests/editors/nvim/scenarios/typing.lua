-- `ε` and `→` are easy to type, and what is typed stays as it is in ABNF and when text turns into a grammar.

local Terminal = require('terminal')
local files = require('files')

local nvim = Terminal.start('signs.bnf')
nvim:wait_for('#vim.lsp.get_clients({ bufnr = 0 })', 1)
nvim:press('iS <C-K>-> a A | <C-K>e*<CR>')
nvim:type('A \\to')
nvim:press('<C-X><C-O>')
nvim:wait_for("vim.fn.getline('.')", 'A →')
nvim:type(' b | \\eps')
nvim:press('<C-X><C-O>')
nvim:wait_for("vim.fn.getline('.')", 'A → b | ε')
nvim:type('\nB -> \\to eps | \\epsilon')
nvim:press('<Esc>:write<CR>')
files.wait_for('signs.bnf', 'S → a A | ε\nA → b | ε\nB -> \\to eps | \\epsilon\n')

local abnf = '; a list\ntop = "a"\n  / low\nlow = "b"'
nvim:press(':edit list.abnf<CR>i')
nvim:type(abnf)
nvim:press('<Esc>:write<CR>')
files.wait_for('list.abnf', abnf .. '\n')

-- The file type changes while the typing goes on.
local first, rest = 'E -> E + T | T\nT -> T * F', '\n  | F\nF -> x\n  | - F'
nvim:press(':edit typed.txt<CR>i')
nvim:type(first)
nvim:wait_for('{ vim.bo.filetype, vim.fn.mode() }', { 'bnf', 'i' })
nvim:type(rest)
nvim:press('<Esc>:write<CR>')
files.wait_for('typed.txt', first .. rest .. '\n')

nvim:press(':set filetype=text<CR>')
nvim:wait_for('{ vim.bo.autoindent, vim.bo.formatoptions }', { true, 'tcqj' })
nvim:quit()
