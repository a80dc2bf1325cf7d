-- Draws the lens on a line of its own above the first rule, and keeps it as fresh as the diagnostics.
--
-- Neovim's own drawing does neither: 0.11 appends the lens to the rule's text, and 0.12 asks for it only
-- once the typing has paused.

local server = require('bnf-ls.server')

local M = {}

local namespace = vim.api.nvim_create_namespace('bnf-ls.lens')

--- In 0.11, `vim.lsp.codelens.run()` knows only the lenses that were saved for it. Later versions ask anew.
local HAS_LENS_CACHE = vim.fn.has('nvim-0.12') == 0
--- The two versions have different functions here, and the annotations are those of only one.
local codelens = vim.lsp.codelens --[[@as table<string, function>]]

---@class bnf_ls.LensState
---@field client_id integer
---@field asked integer The number of requests so far.
---@field shown integer The number of the request whose answer is shown.
---@field lenses lsp.CodeLens[]

---@type table<integer, bnf_ls.LensState?>
local states = {}

---@param buffer integer
---@param row integer
---@param lenses lsp.CodeLens[]
local function draw(buffer, row, lenses)
  local chunks = {}
  for _, lens in ipairs(lenses) do
    if #chunks > 0 then
      table.insert(chunks, { ' | ', 'LspCodeLensSeparator' })
    end
    table.insert(chunks, { lens.command and lens.command.title or '', 'LspCodeLens' })
  end
  -- Lines may have been deleted while the answer was on its way.
  row = math.min(row, vim.api.nvim_buf_line_count(buffer) - 1)
  local mark = { virt_lines = { chunks }, virt_lines_above = true }
  vim.api.nvim_buf_set_extmark(buffer, namespace, row, 0, mark)
end

--- Scrolls a lens above line 1 into view. Neovim stops at the first real line when it scrolls to the top.
---@param buffer integer
function M.reveal(buffer)
  if not states[buffer] or #vim.api.nvim_buf_get_extmarks(buffer, namespace, 0, { 0, -1 }, {}) == 0 then
    return
  end
  for _, window in ipairs(vim.fn.win_findbuf(buffer)) do
    vim.api.nvim_win_call(window, function()
      if vim.fn.line('w0') == 1 and vim.fn.winsaveview().topfill == 0 then
        vim.fn.winrestview({ topfill = 1 })
      end
    end)
  end
end

--- In 0.11, saves the lenses for `grx`, and removes the copy that Neovim draws after it has asked itself.
---@param buffer integer
function M.replace_builtin(buffer)
  local state = states[buffer]
  if HAS_LENS_CACHE and state and vim.api.nvim_buf_is_loaded(buffer) then
    codelens.clear(state.client_id, buffer)
    codelens.save(state.lenses, buffer, state.client_id)
  end
end

---@param buffer integer
function M.clear(buffer)
  states[buffer] = nil
  vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
end

---@param buffer integer
---@param lenses lsp.CodeLens[]
local function show(buffer, lenses)
  vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
  if lenses[1] then
    draw(buffer, lenses[1].range.start.line, lenses)
    M.reveal(buffer)
  end
  M.replace_builtin(buffer)
end

--- Asks for the lens. Older requests are not cancelled, or steady typing could outrun every answer.
---@param buffer integer
function M.refresh(buffer)
  local client = server.of(buffer)
  if not client or vim.g.bnf_ls_lens == false then
    return M.clear(buffer)
  end
  if not HAS_LENS_CACHE and codelens.is_enabled({ bufnr = buffer, client_id = client.id }) then
    -- The user has turned Neovim's lenses on for all servers, which would show this one twice.
    codelens.enable(false, { client_id = client.id })
  end
  local state = states[buffer] or { client_id = client.id, asked = 0, shown = 0, lenses = {} }
  states[buffer] = state
  state.asked = state.asked + 1
  local number = state.asked
  local params = { textDocument = { uri = vim.uri_from_bufnr(buffer) } }
  server.request(client, 'textDocument/codeLens', params, buffer, function(failure, lenses)
    if not failure and states[buffer] == state and number > state.shown then
      state.shown, state.lenses = number, type(lenses) == 'table' and lenses or {}
      show(buffer, state.lenses)
    end
  end)
end

--- Answers `workspace/codeLens/refresh`, which the server sends once it knows the grammar's classes.
---@param client_id integer
function M.refresh_all(client_id)
  local client = vim.lsp.get_client_by_id(client_id)
  for buffer in pairs(client and client.attached_buffers or {}) do
    M.refresh(buffer)
  end
end

return M
