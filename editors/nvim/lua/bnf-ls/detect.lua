-- Asks `bnf-ls detect` whether the text in a buffer plainly is a grammar.

local server = require('bnf-ls.server')

local M = {}

--- The text is copied after each pause in the typing, so a larger one is left to `:BnfLs treat-as-grammar`.
local MAX_BYTES = 256 * 1024
local MAX_SCANNED_LINES = 200
local TIMEOUT_MS = 5000

--- Every operator that defines a rule has one of these characters.
local OPERATOR = vim.regex([=[[:=>←-⇿⟵-⟿≔≡⩴：＝＞]]=])

--- A quick test that spares most prose the start of a process.
---@param buffer integer
---@return boolean
function M.may_have_rules(buffer)
  for row = 0, math.min(vim.api.nvim_buf_line_count(buffer), MAX_SCANNED_LINES) - 1 do
    if OPERATOR:match_line(buffer, row) then
      return true
    end
  end
  return false
end

--- The server's command with `detect -` in place of `--stdio`, unless the server would not attach anyway.
---@return string[]?
local function command()
  local config = server.is_enabled() and server.serves('bnf') and server.config()
  if not config or type(config.cmd) ~= 'table' then
    return nil
  end
  local words = vim.tbl_filter(function(word)
    return word ~= '--stdio'
  end, config.cmd)
  return vim.list_extend(words, { 'detect', '-' })
end

--- Calls back later if the text is a grammar. A program that is missing or fails counts as no.
---@param buffer integer
---@param on_grammar fun()
function M.ask(buffer, on_grammar)
  local size = vim.api.nvim_buf_get_offset(buffer, vim.api.nvim_buf_line_count(buffer))
  local words = size <= MAX_BYTES and M.may_have_rules(buffer) and command()
  if not words then
    return
  end
  local options = {
    stdin = table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, true), '\n') .. '\n',
    stderr = false,
    cwd = server.config().cmd_cwd,
    env = server.config().cmd_env,
    timeout = TIMEOUT_MS,
  }
  pcall(vim.system, words, options, function(result)
    if result.code == 0 and result.signal == 0 and (result.stdout or ''):match('^%w+%s*$') then
      vim.schedule(on_grammar)
    end
  end)
end

return M
