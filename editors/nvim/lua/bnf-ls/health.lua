-- `:checkhealth bnf-ls`

local parsers = require('bnf-ls.parsers')
local server = require('bnf-ls.server')

local M = {}

local VERSION_TIMEOUT_MS = 5000

---@param program string
local function check_program(program)
  local path = vim.fn.exepath(program)
  if path == '' then
    vim.health.error(('`%s` was not found'):format(program), {
      'Run `cargo install --path server` in the source folder of bnf-ls.',
      "Or name it: `vim.lsp.config('bnf_ls', { cmd = { '/path/to/bnf-ls', '--stdio' } })`",
    })
    return
  end

  local started, process = pcall(vim.system, { path, '--version' }, { text = true })
  if not started then
    vim.health.error(('`%s` does not start: %s'):format(path, process))
    return
  end
  local result = process:wait(VERSION_TIMEOUT_MS)
  if result.code == 0 then
    vim.health.ok(('%s at %s'):format(vim.trim(result.stdout or ''), path))
  else
    vim.health.error(('`%s --version` exited with %d: %s'):format(path, result.code, result.stderr))
  end
end

local function check_enabled()
  if not server.is_enabled() then
    vim.health.warn('the server is not enabled', "Add `vim.lsp.enable('bnf_ls')` to init.lua.")
  else
    vim.health.info(('running clients: %d'):format(#server.all()))
  end
end

local function check_file_type()
  local detected = vim.filetype.match({ filename = 'grammar.bnf' })
  if server.serves(detected) then
    vim.health.ok(('`.bnf` files get the file type `%s`'):format(detected))
  else
    vim.health.warn(
      ('`.bnf` files get the file type `%s`, so the server does not attach'):format(detected or ''),
      "Put the plugin on 'runtimepath' during startup, and check that no other plugin claims `.bnf`."
    )
  end
end

---@param language string
local function check_parser(language)
  local path = parsers.found(language)
  if not path then
    vim.health.info(('no tree-sitter parser `%s`; `:BnfLs build-parsers` builds it'):format(language))
    return
  end
  local fits, failure = pcall(vim.treesitter.query.get, language, 'highlights')
  if fits then
    vim.health.ok(('the tree-sitter parser `%s` is %s'):format(language, path))
  else
    local advice = 'Run `:BnfLs build-parsers`, and start Neovim again.'
    vim.health.error(('%s does not fit its queries: %s'):format(path, failure), advice)
  end
end

function M.check()
  vim.health.start('bnf-ls')
  if vim.fn.has('nvim-0.11') == 0 then
    vim.health.error('Neovim 0.11 or later is needed')
    return
  end

  local cmd = server.config().cmd
  if type(cmd) == 'table' and cmd[1] then
    check_program(cmd[1])
  else
    vim.health.info('`cmd` is not a list, so the program is not checked')
  end
  check_enabled()
  check_file_type()
  for _, language in ipairs(parsers.LANGUAGES) do
    check_parser(language)
  end
end

return M
