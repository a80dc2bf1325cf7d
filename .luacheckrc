std = 'luajit'
max_line_length = 110
exclude_files = { '**/node_modules' }

-- Options and variables are set through these tables; the rest of `vim` is only read.
read_globals = { vim = { other_fields = true } }
globals = { 'vim.b', 'vim.bo', 'vim.g', 'vim.o' }

-- The harness stands in for menus, prompts and the browser by replacing them, as plugins do.
-- It replaces `vim.deprecate` to record the calls.
files['tests/editors/nvim/harness'] = {
  globals = { 'vim.deprecate', 'vim.ui.input', 'vim.ui.open', 'vim.ui.select' },
}
