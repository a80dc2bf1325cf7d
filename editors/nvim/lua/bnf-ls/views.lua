-- Scratch buffers beside a grammar. The sets, a table and a parse follow its edits; a page stays as it is.

local server = require('bnf-ls.server')

local M = {}

---@class bnf_ls.Query
---@field view 'sets'|'table'|'parse'
---@field class? string
---@field input? string

---@class bnf_ls.View
---@field grammar integer
---@field kind string
---@field query? bnf_ls.Query What to ask after each edit. A page has none.
---@field cancel? fun()

--- By their scratch buffers, which are wiped when their last window closes.
---@type table<integer, bnf_ls.View>
local views = {}

---@param buffer integer
---@param text string
local function fill(buffer, text)
  local lines = vim.split(text, '\n', { plain = true, trimempty = true })
  if not vim.deep_equal(lines, vim.api.nvim_buf_get_lines(buffer, 0, -1, true)) then
    vim.bo[buffer].modifiable = true
    vim.api.nvim_buf_set_lines(buffer, 0, -1, true, lines)
    vim.bo[buffer].modifiable = false
  end
end

---@param buffer integer
---@param view bnf_ls.View
local function update(buffer, view)
  local client = server.of(view.grammar)
  if not client or not view.query then
    return
  end
  if view.cancel then
    view.cancel()
  end
  local params = vim.tbl_extend('error', view.query, { uri = vim.uri_from_bufnr(view.grammar) })
  view.cancel = server.request(client, 'bnf-ls/view', params, view.grammar, function(failure, answer)
    if failure or answer then
      fill(buffer, failure and 'error: ' .. failure.message or answer.text)
    end
  end)
end

--- Closes the current view, and goes back to its grammar.
---@param view bnf_ls.View
local function leave(view)
  -- Unlike `:close`, this also works in the last window.
  vim.cmd.bwipeout()
  if vim.api.nvim_get_current_buf() ~= view.grammar then
    vim.fn.win_gotoid(vim.fn.bufwinid(view.grammar))
  end
end

---@param view bnf_ls.View
---@return integer
local function create(view)
  local buffer = vim.api.nvim_create_buf(false, true)
  local file = vim.fs.basename(vim.api.nvim_buf_get_name(view.grammar))
  vim.api.nvim_buf_set_name(buffer, ('bnf-ls://%d/%s/%s'):format(view.grammar, file, view.kind))
  vim.bo[buffer].bufhidden = 'wipe'
  vim.bo[buffer].undolevels = -1
  fill(buffer, '…')
  vim.keymap.set('n', 'q', function()
    leave(view)
  end, { buffer = buffer, nowait = true, desc = 'Close the view' })
  vim.api.nvim_create_autocmd('BufWipeout', {
    buffer = buffer,
    callback = function()
      views[buffer] = nil
      if view.cancel then
        view.cancel()
      end
    end,
  })
  views[buffer] = view
  return buffer
end

---@param grammar integer
---@param kind string
---@return integer?
local function find(grammar, kind)
  for buffer, view in pairs(views) do
    if view.grammar == grammar and view.kind == kind then
      return buffer
    end
  end
end

--- Puts the cursor in the grammar's view of this kind, which is opened if need be. Returns its buffer.
---@param grammar integer
---@param kind string
---@param options string For `:setlocal`.
---@param modifiers string Such as `vertical`.
---@return integer
local function enter(grammar, kind, options, modifiers)
  local buffer = find(grammar, kind) or create({ grammar = grammar, kind = kind })
  if vim.fn.win_gotoid(vim.fn.bufwinid(buffer)) == 0 then
    vim.cmd(('keepalt %s sbuffer %d'):format(modifiers, buffer))
    vim.cmd('setlocal nospell nolist ' .. options)
  end
  return buffer
end

--- Shows what the server answers to the query, now and after each edit.
---@param grammar integer
---@param query bnf_ls.Query
---@param modifiers string
function M.show(grammar, query, modifiers)
  local buffer = enter(grammar, query.view, 'nowrap filetype=bnflsview', modifiers)
  views[buffer].query = query
  update(buffer, views[buffer])
end

--- Shows a fixed text, with its long lines wrapped.
---@param grammar integer
---@param kind 'explain'|'make-ll1'
---@param text string
---@param modifiers string
function M.show_page(grammar, kind, text, modifiers)
  -- The text comes from the server, and the user may have begun to type in the meantime.
  vim.cmd.stopinsert()
  local filetype = kind == 'explain' and 'markdown' or 'bnflsview'
  fill(enter(grammar, kind, 'wrap linebreak breakindent filetype=' .. filetype, modifiers), text)
  vim.fn.cursor(1, 1)
end

---@param grammar integer
---@param kind string
function M.close(grammar, kind)
  local buffer = find(grammar, kind)
  if buffer then
    vim.api.nvim_buf_delete(buffer, { force = true })
  end
end

---@param grammar integer
function M.refresh(grammar)
  for buffer, view in pairs(views) do
    if view.grammar == grammar then
      update(buffer, view)
    end
  end
end

--- The grammar that a view shows. Any other buffer stands for itself.
---@param buffer integer
---@return integer
function M.grammar_of(buffer)
  return views[buffer] and views[buffer].grammar or buffer
end

return M
