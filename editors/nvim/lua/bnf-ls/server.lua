-- Finds, asks and starts the language server.

local M = {}

M.NAME = 'bnf_ls'

---@return vim.lsp.Config
function M.config()
  -- Neovim's annotations declare this table twice, the second time as a function.
  local configs = vim.lsp.config --[[@as table<string, vim.lsp.Config>]]
  return configs[M.NAME]
end

---@return boolean
function M.is_enabled()
  if vim.lsp.is_enabled ~= nil then
    return vim.lsp.is_enabled(M.NAME)
  end
  -- The first releases of 0.11 have no function for it.
  return vim.tbl_get(vim.lsp, '_enabled_configs', M.NAME) ~= nil
end

--- Whether the server attaches to buffers of this file type.
---@param filetype? string
---@return boolean
function M.serves(filetype)
  return vim.list_contains(M.config().filetypes or {}, filetype)
end

--- There is one for each workspace root.
---@return vim.lsp.Client[]
function M.all()
  return vim.lsp.get_clients({ name = M.NAME })
end

---@param buffer integer
---@return vim.lsp.Client?
function M.of(buffer)
  return vim.lsp.get_clients({ name = M.NAME, bufnr = buffer })[1]
end

---@param message string
function M.complain(message)
  vim.notify('bnf-ls: ' .. message, vim.log.levels.ERROR)
end

--- Any method, the server's own included. Returns a function that cancels the request.
---@param client vim.lsp.Client
---@param method string
---@param params table
---@param buffer integer
---@param handler lsp.Handler
---@return fun()
function M.request(client, method, params, buffer, handler)
  local is_over = false
  local _, id = client:request(method --[[@as any]], params, function(...)
    if not is_over and vim.api.nvim_buf_is_loaded(buffer) then
      is_over = true
      handler(...)
    end
  end, buffer)
  return function()
    if id and not is_over then
      client:cancel_request(id)
    end
    is_over = true
  end
end

--- The same, but a refusal is told to the user.
---@param client vim.lsp.Client
---@param method string
---@param params table
---@param buffer integer
---@param on_result fun(result: any)
function M.ask(client, method, params, buffer, on_result)
  M.request(client, method, params, buffer, function(failure, result)
    if failure then
      M.complain(failure.message)
    else
      on_result(result)
    end
  end)
end

--- Starts the server for a buffer, as `vim.lsp.enable` does when the file type is set.
---@param buffer integer
function M.attach(buffer)
  local config = vim.deepcopy(M.config())
  ---@param root? string
  local function start(root)
    config.root_dir = root or vim.fs.root(buffer, config.root_markers or {})
    local options = { bufnr = buffer, reuse_client = config.reuse_client }
    vim.lsp.start(config --[[@as vim.lsp.ClientConfig]], options)
  end
  local root = config.root_dir
  if type(root) == 'function' then
    root(buffer, start)
  else
    start(root --[[@as string?]])
  end
end

---@param buffer integer
function M.detach(buffer)
  local client = M.of(buffer)
  if client then
    vim.lsp.buf_detach_client(buffer, client.id)
  end
end

--- Also serves the grammars whose server has died or was never found.
function M.restart()
  local buffers = vim.tbl_filter(function(buffer)
    local is_file = vim.api.nvim_buf_is_loaded(buffer) and vim.bo[buffer].buftype == ''
    return M.of(buffer) ~= nil or is_file and M.serves(vim.bo[buffer].filetype)
  end, vim.api.nvim_list_bufs())
  vim.tbl_map(M.detach, buffers)
  for _, client in ipairs(M.all()) do
    -- The server has nothing to save, and one that hangs would not answer `shutdown`.
    client:stop(true)
  end
  vim.tbl_map(M.attach, buffers)
end

return M
