-- Neovim's LSP client finds a buffer by its name, so an unnamed grammar gets a stand-in until it is saved.

local guard = require('bnf-ls.guard')
local server = require('bnf-ls.server')

local M = {}

local group = vim.api.nvim_create_augroup('bnf-ls.untitled', {})

--- The write runs from Vimscript. Under Lua, an error in anyone's autocommand would abort it.
local WRITE = "call v:lua.require'bnf-ls.untitled'.after_write(%d, "
  .. "execute(v:lua.require'bnf-ls.untitled'.before_write(%d, expand('<afile>')), ''))"

---@param buffer integer
---@return string
local function stand_in(buffer)
  return 'untitled:///Untitled-' .. buffer
end

--- Renaming leaves a buffer of the old name behind.
---@param buffer integer
local function delete_leftover(buffer)
  for _, other in ipairs(vim.api.nvim_list_bufs()) do
    if other ~= buffer and vim.api.nvim_buf_get_name(other) == stand_in(buffer) then
      vim.api.nvim_buf_delete(other, { force = true })
    end
  end
end

--- Another Neovim, or one that crashed, may have a swap file for the same stand-in. That is about another
--- text, so the warning is turned off.
---@param buffer integer
local function set_name(buffer)
  local shortmess = vim.o.shortmess
  vim.cmd('noautocmd set shortmess+=A')
  guard(vim.api.nvim_buf_set_name, buffer, stand_in(buffer))
  vim.o.shortmess = shortmess
end

---@param buffer integer
local function remove_name(buffer)
  vim.api.nvim_clear_autocmds({ group = group, buffer = buffer })
  guard(server.detach, buffer)
  vim.api.nvim_buf_call(buffer, function()
    vim.cmd('silent noautocmd keepalt 0file')
  end)
  guard(delete_leftover, buffer)
end

---@param buffer integer
local function attach_again(buffer)
  local is_grammar = vim.api.nvim_buf_is_loaded(buffer) and server.serves(vim.bo[buffer].filetype)
  if is_grammar and not server.of(buffer) then
    server.attach(buffer)
  end
end

--- Takes the name away, so that `:write FILE` does what it does to any unnamed buffer.
---@param buffer integer
---@param file string
---@return string command The write to run in place of the one that was intercepted.
function M.before_write(buffer, file)
  local command = 'write' .. (vim.v.cmdbang == 1 and '!' or '') .. vim.v.cmdarg
  guard(remove_name, buffer)
  -- If Lua gave the command and the write fails, `after_write` is not reached.
  vim.schedule(function()
    attach_again(buffer)
  end)
  return file == stand_in(buffer) and command or command .. ' ' .. vim.fn.fnameescape(file)
end

---@param buffer integer
function M.after_write(buffer)
  guard(attach_again, buffer)
  -- Only with this flag does Neovim take a buffer that is still modified to mean that the write has failed.
  -- Otherwise `:wq! FILE` would quit, and the text would be lost.
  if vim.bo.modified and not vim.o.cpoptions:find('+', 1, true) then
    vim.cmd('noautocmd set cpoptions+=+')
    vim.schedule(function()
      vim.cmd('noautocmd set cpoptions-=+')
    end)
  end
end

---@param buffer integer
function M.name(buffer)
  if vim.api.nvim_buf_get_name(buffer) ~= '' then
    return
  end
  set_name(buffer)
  if vim.api.nvim_buf_get_name(buffer) ~= stand_in(buffer) then
    return
  end
  local write = { group = group, buffer = buffer, nested = true, command = WRITE:format(buffer, buffer) }
  vim.api.nvim_create_autocmd('BufWriteCmd', write)
  ---@param event 'BufFilePre'|'BufFilePost'|'FileType'
  ---@param action fun()
  local function on(event, action)
    local function callback()
      guard(action)
    end
    vim.api.nvim_create_autocmd(event, { group = group, buffer = buffer, nested = true, callback = callback })
  end
  on('BufFilePre', function()
    server.detach(buffer)
  end)
  on('BufFilePost', function()
    vim.api.nvim_clear_autocmds({ group = group, buffer = buffer })
    vim.schedule(function()
      delete_leftover(buffer)
      attach_again(buffer)
    end)
  end)
  on('FileType', function()
    if not server.serves(vim.bo[buffer].filetype) then
      remove_name(buffer)
    end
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
