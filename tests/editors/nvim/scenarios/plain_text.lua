-- Plain text that holds a grammar is served. Other text, other buffers and chosen file types are left alone.

local editor = require('editor')
local expect = require('expect')
local files = require('files')

local GRAMMAR = 'E -> E + T | T\nT -> ( E ) | id'
local PROBLEMS = { 'WARN left-recursion in E' }

-- The real server behind a script that logs each question once it is answered.
local log = vim.fs.abspath('asked.log')
files.write(log, '')
local script = 'bnf-ls "$@"; status=$?\n[ "$1" = detect ] && echo >>"%s"\nexit $status\n'
files.write('logged.sh', script:format(log))
vim.lsp.config('bnf_ls', { cmd = { 'sh', vim.fs.abspath('logged.sh'), '--stdio' } })

--- After `action`, the program has been asked this often, and the buffer is as Neovim alone leaves it.
local function is_left_alone(filetype, questions, action)
  local before = #files.read(log)
  action()
  expect.eventually(function()
    expect.equal(#files.read(log) - before, questions)
  end)
  vim.wait(600)
  expect.equal({ vim.bo.filetype, #files.read(log) - before }, { filetype, questions })
  expect.equal({ vim.lsp.get_clients({ bufnr = 0 }), editor.problems() }, { {}, {} })
end

local function opening(name, text, command)
  return function()
    editor.open(name, text)
    vim.cmd(command or '')
  end
end

for _, name in ipairs({ 'grammar.txt', 'grammar' }) do
  editor.open(name, GRAMMAR)
  editor.wait_for_problems(PROBLEMS)
  expect.equal(vim.bo.filetype, 'bnf')
end

local log_lines = '12:00:01 INFO state: idle -> busy\n12:00:02 WARN state: busy -> idle\n'
is_left_alone('text', 1, opening('README.txt', files.read(vim.g.repository .. '/README.md')))
is_left_alone('text', 1, opening('log.txt', log_lines:rep(20)))
is_left_alone('text', 1, opening('source.txt', files.read(vim.g.repository .. '/tests/editors/nvim/run.lua')))
is_left_alone('text', 0, opening('letter.txt', 'Dear Ada,\n\nthank you for the notes.'))
is_left_alone('text', 0, opening('large.txt', (GRAMMAR .. '\n'):rep(10000)))

is_left_alone('markdown', 0, opening('grammar.md', GRAMMAR))
is_left_alone('text', 0, opening('chosen.txt', GRAMMAR, 'set filetype=text'))
-- Modelines are off for root.
vim.o.modeline = true
is_left_alone('text', 0, opening('modeline.txt', GRAMMAR .. '\n# vim: ft=text'))
is_left_alone('text', 0, opening('scratch.txt', GRAMMAR, 'setlocal buftype=nofile'))
is_left_alone('help', 0, function()
  vim.cmd('help pattern')
end)
vim.cmd.close()

vim.g.bnf_ls_detect = false
is_left_alone('text', 0, opening('off.txt', GRAMMAR))
vim.g.bnf_ls_detect = nil

vim.lsp.enable('bnf_ls', false)
is_left_alone('text', 0, opening('disabled.txt', GRAMMAR))

vim.cmd('%bwipeout')
vim.lsp.config('bnf_ls', { cmd = { 'bnf-ls-missing', '--stdio' } })
vim.lsp.enable('bnf_ls')
vim.cmd('messages clear')
is_left_alone('text', 0, opening('missing.txt', GRAMMAR))
expect.equal(vim.fn.execute('messages'), '')
