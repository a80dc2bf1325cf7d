-- `:BnfLs explain`: the page of a diagnostic's code.

local server = require('bnf-ls.server')
local views = require('bnf-ls.views')

local M = {}

---@param buffer integer
---@param row? integer
---@return vim.Diagnostic[]
local function diagnostics_of(buffer, row)
  local client = server.of(buffer)
  local namespace = client and vim.lsp.diagnostic.get_namespace(client.id, false)
  return namespace and vim.diagnostic.get(buffer, { namespace = namespace, lnum = row }) or {}
end

--- The codes that the buffer has, for completion.
---@param buffer integer
---@return string[]
function M.codes(buffer)
  local is_present = {}
  for _, diagnostic in ipairs(diagnostics_of(buffer)) do
    is_present[tostring(diagnostic.code)] = true
  end
  local codes = vim.tbl_keys(is_present)
  table.sort(codes)
  return codes
end

--- The code of the gravest diagnostic under the cursor, or else on its line.
---@return string?
local function code_at_cursor()
  local row, column = vim.fn.line('.') - 1, vim.fn.col('.') - 1
  local on_line = diagnostics_of(vim.api.nvim_get_current_buf(), row)
  table.sort(on_line, function(a, b)
    return a.severity < b.severity or (a.severity == b.severity and a.col < b.col)
  end)
  local found = vim.tbl_filter(function(it)
    return (it.lnum < row or it.col <= column) and (it.end_lnum > row or column < it.end_col)
  end, on_line)[1] or on_line[1]
  -- The view of what "Make LL(1)" left writes codes as the command line does.
  return found and tostring(found.code) or vim.api.nvim_get_current_line():match('^line %d+: %l+%[(%S+)%]')
end

--- Puts each paragraph on one line. A page's own line breaks would look ragged in a narrower window.
---@param markdown string
---@return string
local function join_paragraphs(markdown)
  local lines, is_code, is_open = {}, false, false
  for line in vim.gsplit(markdown, '\n', { plain = true }) do
    local is_fence = vim.startswith(line, '```')
    local is_prose = not is_code and not is_fence and line:match('^%s*[^%s#|]') ~= nil
    local starts_item = line:match('^%s*[-*] ') or line:match('^%s*%d+%. ')
    if is_open and is_prose and not starts_item then
      lines[#lines] = lines[#lines] .. ' ' .. vim.trim(line)
    else
      table.insert(lines, line)
    end
    is_code, is_open = is_code ~= is_fence, is_prose
  end
  return table.concat(lines, '\n')
end

---@param client vim.lsp.Client
---@param buffer integer
---@param code? string That of the diagnostic at the cursor, if it is not given.
---@param modifiers string
function M.show(client, buffer, code, modifiers)
  code = code or code_at_cursor()
  if not code then
    return server.complain('there is no diagnostic on this line; name a code, such as `left-recursion`')
  end
  server.ask(client, 'bnf-ls/explain', { code = code }, buffer, function(page)
    views.show_page(buffer, 'explain', join_paragraphs(page.text), modifiers)
  end)
end

return M
