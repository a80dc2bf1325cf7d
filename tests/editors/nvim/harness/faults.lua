-- Finds deprecated calls and Lua errors. Those in callbacks stop no scenario: Neovim only prints them.

local M = {}

local SIGNS = {
  'is deprecated',
  'stack traceback',
  'E51%d%d:',
  'Error executing',
  '%.lua:%d+: ',
  'Error detected while processing',
  'Error in .*Autocommands',
}

--- Appends this Neovim's deprecated calls to the file, and its messages when it ends.
---@param path string
function M.record(path)
  ---@param text string
  local function append(text)
    local file = assert(io.open(path, 'a'))
    file:write(text, '\n')
    file:close()
  end
  -- Neovim is silent about a function for one release before it warns, so the call itself is recorded.
  vim.deprecate = function(name)
    append(debug.traceback(name .. ' is deprecated', 2))
  end
  vim.api.nvim_create_autocmd('VimLeave', {
    callback = function()
      append(vim.fn.execute('messages'))
    end,
  })
end

---@param output string
---@return boolean
function M.are_in(output)
  return vim.iter(SIGNS):any(function(sign)
    return output:find(sign) ~= nil
  end)
end

return M
