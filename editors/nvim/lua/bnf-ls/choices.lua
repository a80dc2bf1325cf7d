-- Remembers, across starts, which files the user said are grammars and which are not.

local M = {}

local store = vim.fs.joinpath(vim.fn.stdpath('state') --[[@as string]], 'bnf-ls', 'grammars.json')

--- Reads the store each time, because another Neovim may have changed it. A damaged one counts as empty.
---@return table<string, any>
local function load()
  local file = io.open(store, 'rb')
  if not file then
    return {}
  end
  local text = file:read('*a') or ''
  file:close()
  local is_json, choices = pcall(vim.json.decode, text)
  return is_json and type(choices) == 'table' and not vim.islist(choices) and choices or {}
end

--- Whether the file is a grammar, if the user has said so either way.
---@param path string
---@return boolean?
function M.get(path)
  local choice = load()[vim.fn.resolve(path)]
  if type(choice) == 'boolean' then
    return choice
  end
end

--- Stores the choice, or forgets it. Raises an error if the store cannot be written.
---@param path string
---@param is_grammar? boolean
function M.set(path, is_grammar)
  local choices = load()
  choices[vim.fn.resolve(path)] = is_grammar
  -- The store is written under another name first, so that no other Neovim reads half of it.
  local fresh = ('%s.%d.tmp'):format(store, vim.fn.getpid())
  vim.fn.mkdir(vim.fs.dirname(store), 'p')
  vim.fn.writefile({ vim.json.encode(choices) }, fresh)
  if vim.fn.rename(fresh, store) ~= 0 then
    error(store .. ' cannot be replaced', 0)
  end
end

return M
