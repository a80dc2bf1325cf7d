-- `:BnfLs make-ll1`: makes the edit, and shows what remains and each step.

local server = require('bnf-ls.server')
local views = require('bnf-ls.views')

local M = {}

---@alias bnf_ls.Finding { code: string, severity: string, message: string, line: integer }

--- The answer to `bnf-ls/fix`.
---@class bnf_ls.Fix
---@field edits lsp.TextEdit[]
---@field applied string[]
---@field steps? { applied: string[], text: string }[] Batches of `applied`, each with its result.
---@field remaining bnf_ls.Finding[]
---@field refusals string[]

--- Hints and information are no problems, so they are left out.
---@param fix bnf_ls.Fix
---@return bnf_ls.Finding[]
local function problems(fix)
  return vim.tbl_filter(function(finding)
    return finding.severity == 'error' or finding.severity == 'warning'
  end, fix.remaining)
end

---@param fix bnf_ls.Fix
---@return string
local function summary(fix)
  local count = #problems(fix)
  local remaining = count == 0 and 'No problems remain.'
    or count == 1 and '1 problem remains.'
    or count .. ' problems remain.'
  return (#fix.edits == 0 and 'Nothing was changed. ' or '') .. remaining
end

---@param lines string[]
---@param heading string
---@param entries string[]
local function add_section(lines, heading, entries)
  if #entries > 0 then
    vim.list_extend(lines, { '', heading })
    for _, entry in ipairs(entries) do
      table.insert(lines, '  ' .. entry)
    end
  end
end

---@param fix bnf_ls.Fix
---@return string
local function account(fix)
  local lines = { summary(fix) }
  if #problems(fix) > 0 then
    table.insert(lines, '')
  end
  for _, it in ipairs(problems(fix)) do
    table.insert(lines, ('line %d: %s[%s]: %s'):format(it.line + 1, it.severity, it.code, it.message))
  end
  if #problems(fix) > 0 and #fix.refusals == 0 then
    vim.list_extend(lines, { '', 'Neither removing left recursion nor factoring helps there.' })
  end
  add_section(lines, 'Not done:', fix.refusals)
  local shown = 0
  for number, step in ipairs(fix.steps or {}) do
    local grammar = vim.split((step.text:gsub('\r\n?', '\n')), '\n', { trimempty = true })
    add_section(lines, ('Step %d: %s'):format(number, table.concat(step.applied, '; ')), grammar)
    shown = shown + #step.applied
  end
  add_section(lines, shown > 0 and 'Also done:' or 'Done:', vim.list_slice(fix.applied, shown + 1))
  return table.concat(lines, '\n')
end

--- What remains goes to a view, because a message would be cut off or gone with the next key.
---@param client vim.lsp.Client
---@param buffer integer
---@param modifiers string
---@param shows_steps boolean Whether the view opens even if nothing remains.
function M.run(client, buffer, modifiers, shows_steps)
  local tick = vim.b[buffer].changedtick
  ---@param fix? bnf_ls.Fix
  server.ask(client, 'bnf-ls/fix', { uri = vim.uri_from_bufnr(buffer) }, buffer, function(fix)
    if not fix or vim.b[buffer].changedtick ~= tick then
      return server.complain('the text has changed since; try again')
    end
    if #fix.edits > 0 and not vim.bo[buffer].modifiable then
      return server.complain("the buffer is not 'modifiable'")
    end
    vim.lsp.util.apply_text_edits(fix.edits, buffer, client.offset_encoding --[[@as 'utf-8'|'utf-16']])
    if shows_steps or #problems(fix) > 0 or #fix.refusals > 0 then
      views.show_page(buffer, 'make-ll1', account(fix), modifiers)
    else
      views.close(buffer, 'make-ll1')
      vim.notify('bnf-ls: ' .. summary(fix))
    end
  end)
end

return M
