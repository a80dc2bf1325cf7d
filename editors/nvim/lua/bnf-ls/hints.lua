-- FIRST+ as inlay hints. Both the server and Neovim must have them on.

local server = require('bnf-ls.server')

local M = {}

--- What the user last chose. It outlasts a restart.
---@type boolean?
local chosen

---@return boolean
local function are_on()
  if chosen ~= nil then
    return chosen
  end
  return vim.tbl_get(server.config(), 'settings', 'bnf-ls', 'inlayHints') == true
end

---@param client vim.lsp.Client
---@param buffer integer
local function apply(client, buffer)
  local params = { command = 'bnf-ls.toggleInlayHints', arguments = { are_on() } }
  server.ask(client, 'workspace/executeCommand', params, buffer, function()
    vim.lsp.inlay_hint.enable(are_on(), { bufnr = buffer })
  end)
end

---@param client vim.lsp.Client
---@param buffer integer
function M.attach(client, buffer)
  if chosen ~= nil or are_on() then
    apply(client, buffer)
  end
end

--- In all grammars.
---@param on? boolean The opposite of now, if it is not given.
function M.set(on)
  if on == nil then
    on = not are_on()
  end
  chosen = on
  for _, client in ipairs(server.all()) do
    for buffer in pairs(client.attached_buffers) do
      apply(client, buffer)
    end
  end
end

return M
