std = 'luajit'
max_line_length = 110
exclude_files = { '**/node_modules' }

-- Options and variables are set through these tables; the rest of `vim` is only read.
read_globals = { vim = { other_fields = true } }
globals = { 'vim.b', 'vim.bo', 'vim.g', 'vim.o' }

-- The harness answers menus by replacing the picker, as picker plugins do.
files['tests/editors/nvim/harness'] = { globals = { 'vim.ui.select' } }
