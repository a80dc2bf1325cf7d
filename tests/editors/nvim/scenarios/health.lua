-- `:checkhealth` passes a sound setup and explains a broken one.

local editor = require('editor')
local expect = require('expect')

local sound = editor.health()
expect.contains(sound, 'OK bnf-ls ')
assert(not sound:find('ERROR') and not sound:find('WARNING'), sound)

vim.lsp.enable('bnf_ls', false)
vim.lsp.config('bnf_ls', { cmd = { 'bnf-ls-missing', '--stdio' } })
local broken = editor.health()
expect.contains(broken, 'ERROR `bnf-ls-missing` was not found')
expect.contains(broken, 'WARNING the server is not enabled')
