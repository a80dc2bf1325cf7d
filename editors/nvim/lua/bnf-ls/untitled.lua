-- Neovim's LSP client finds a buffer by its name, so an unnamed grammar gets a stand-in until it is saved.

local server = require('bnf-ls.server')

local M = {}

local group = vim.api.nvim_create_augroup('bnf-ls.untitled', {})

---@param buffer integer
---@return string
local function stand_in(buffer)
  return 'untitled:///Untitled-' .. buffer
end

--- Renaming leaves a buffer of the old name behind.
---@param buffer integer
local function forget(buffer)
  vim.api.nvim_clear_autocmds({ group = group, buffer = buffer })
  for _, other in ipairs(vim.api.nvim_list_bufs()) do
    if other ~= buffer and vim.api.nvim_buf_get_name(other) == stand_in(buffer) then
      vim.api.nvim_buf_delete(other, { force = true })
    end
  end
end

--- Takes the name away again, so that `:write FILE` does what it does to any unnamed buffer.
---@param event vim.api.keyset.create_autocmd.callback_args
local function write(event)
  if event.match == stand_in(event.buf) then
    vim.api.nvim_echo({ { 'E32: No file name' } }, true, { err = true })
    return
  end
  local options, bang = vim.v.cmdarg, vim.v.cmdbang == 1 and '!' or ''
  server.detach(event.buf)
  vim.cmd('silent noautocmd keepalt 0file')
  forget(event.buf)
  local is_written, failure =
    pcall(vim.api.nvim_command, ('write%s%s %s'):format(bang, options, vim.fn.fnameescape(event.file)))
  server.attach(event.buf)
  if not is_written then
    vim.api.nvim_echo({ { tostring(failure) } }, true, { err = true })
  end
end

---@param buffer integer
function M.name(buffer)
  if vim.api.nvim_buf_get_name(buffer) ~= '' then
    return
  end
  vim.api.nvim_buf_set_name(buffer, stand_in(buffer))
  ---@param event string
  ---@param callback fun(event: vim.api.keyset.create_autocmd.callback_args)
  local function on(event, callback)
    vim.api.nvim_create_autocmd(event, { group = group, buffer = buffer, nested = true, callback = callback })
  end
  on('BufWriteCmd', write)
  on('BufFilePre', function()
    server.detach(buffer)
  end)
  on('BufFilePost', function()
    vim.api.nvim_clear_autocmds({ group = group, buffer = buffer })
    vim.schedule(function()
      if vim.api.nvim_buf_is_loaded(buffer) then
        forget(buffer)
        server.attach(buffer)
      end
    end)
  end)
end

--- Neovim would take the stand-in for a relative path, and start a second server for the root `.`.
---@param buffer integer
---@return string?
function M.root(buffer)
  local is_untitled = vim.api.nvim_buf_get_name(buffer) == stand_in(buffer)
  return is_untitled and vim.fs.root(vim.fn.getcwd(), server.config().root_markers or {}) or nil
end

return M
