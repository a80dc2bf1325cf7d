-- The sets, a table or a parse in a scratch buffer, which follows the edits of its grammar.

local server = require('bnf-ls.server')

local M = {}

---@class bnf_ls.Query
---@field view 'sets'|'table'|'parse'
---@field class? string
---@field input? string

---@class bnf_ls.View
---@field grammar integer
---@field query bnf_ls.Query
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
  if not client then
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

---@param view bnf_ls.View
---@return integer
local function create(view)
  local buffer = vim.api.nvim_create_buf(false, true)
  local file = vim.fs.basename(vim.api.nvim_buf_get_name(view.grammar))
  vim.api.nvim_buf_set_name(buffer, ('bnf-ls://%d/%s/%s'):format(view.grammar, file, view.query.view))
  vim.bo[buffer].bufhidden = 'wipe'
  vim.bo[buffer].undolevels = -1
  fill(buffer, '…')
  vim.keymap.set('n', 'q', '<Cmd>close<CR>', { buffer = buffer, nowait = true, desc = 'Close the view' })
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
    if view.grammar == grammar and view.query.view == kind then
      return buffer
    end
  end
end

--- A grammar has one view of each kind. The cursor stays where it is.
---@param grammar integer
---@param query bnf_ls.Query
---@param modifiers string Such as `vertical`.
function M.show(grammar, query, modifiers)
  local buffer = find(grammar, query.view) or create({ grammar = grammar, query = query })
  if vim.fn.bufwinid(buffer) == -1 then
    local window = vim.api.nvim_get_current_win()
    vim.cmd(('keepalt %s sbuffer %d'):format(modifiers, buffer))
    vim.cmd('setlocal nowrap nospell nolist filetype=bnflsview')
    if not modifiers:find('tab') then
      vim.api.nvim_set_current_win(window)
    end
  end
  views[buffer].query = query
  update(buffer, views[buffer])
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
