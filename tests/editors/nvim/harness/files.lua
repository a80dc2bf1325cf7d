-- The files in a scenario's folder, byte for byte.

local expect = require('expect')

local M = {}

---@param path string
---@return string
function M.read(path)
  local file = assert(io.open(path, 'rb'))
  local text = file:read('*a')
  file:close()
  return text
end

---@param path string
---@param text string
function M.write(path, text)
  vim.fn.mkdir(vim.fs.dirname(path), 'p')
  local file = assert(io.open(path, 'wb'))
  file:write(text)
  file:close()
end

---@param path string
---@param text string
function M.wait_for(path, text)
  expect.eventually(function()
    expect.equal(M.read(path), text)
  end)
end

--- A real grammar, from the folder that `BNF_LS_CORPUS` names, or else `../shared/corpus`.
---@param path string
---@return string
function M.from_corpus(path)
  return M.read((vim.env.BNF_LS_CORPUS or vim.g.repository .. '/../shared/corpus') .. '/' .. path)
end

return M
