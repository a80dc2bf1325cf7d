-- Assertions that say what they saw.

local M = {}

local TIMEOUT_MS = 20000

function M.equal(actual, expected)
  if not vim.deep_equal(actual, expected) then
    error(('expected %s\n but saw %s'):format(vim.inspect(expected), vim.inspect(actual)), 2)
  end
end

---@param text string
---@param part string
function M.contains(text, part)
  if not text:find(part, 1, true) then
    error(('expected %q in:\n%s'):format(part, text), 2)
  end
end

--- Runs `check` until it raises no error, and returns its result.
---@generic T
---@param check fun(): T
---@return T
function M.eventually(check)
  local passed, result
  vim.wait(TIMEOUT_MS, function()
    passed, result = pcall(check)
    return passed
  end, 20)
  if not passed then
    error(result, 2)
  end
  return result
end

return M
