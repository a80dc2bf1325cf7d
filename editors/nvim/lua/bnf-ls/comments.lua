-- Keeps 'commentstring' fit for the notation, which only the server knows.

local server = require('bnf-ls.server')

local M = {}

---@param buffer integer
---@param marks { line?: string, block?: [string, string] }
function M.set(buffer, marks)
  local options, line, block = vim.bo[buffer], marks.line, marks.block
  if line then
    options.commentstring = line .. ' %s'
    options.comments = ':' .. line
  elseif block then
    options.commentstring = block[1] .. ' %s ' .. block[2]
    options.comments = ('s1:%s,mb:*,ex:%s'):format(block[1], block[2])
  end
  vim.b[buffer].bnf_ls_commentstring = options.commentstring
end

--- A value from the user or another plugin stays.
---@param buffer integer
---@return boolean
local function is_ours(buffer)
  local current = vim.bo[buffer].commentstring
  return current == '' or current == vim.b[buffer].bnf_ls_commentstring
end

---@param buffer integer
function M.refresh(buffer)
  local client = server.of(buffer)
  if client and is_ours(buffer) then
    local params = { uri = vim.uri_from_bufnr(buffer), classes = false }
    server.request(client, 'bnf-ls/status', params, buffer, function(_, status)
      if status and is_ours(buffer) then
        -- JSON's null may arrive as `vim.NIL`.
        local line, block = status.comment.line, status.comment.block
        M.set(buffer, { line = line ~= vim.NIL and line or nil, block = block ~= vim.NIL and block or nil })
      end
    end)
  end
end

return M
