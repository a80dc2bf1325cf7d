-- Shows the lens on the first rule, and tells the server when its settings file is saved.

local group = vim.api.nvim_create_augroup('bnf-ls', {})

---@param buffer integer
---@return boolean
local function is_attached(buffer)
  return #vim.lsp.get_clients({ name = 'bnf_ls', bufnr = buffer }) > 0
end

-- The server publishes diagnostics after each change of the text or the settings, even when there are none.
vim.api.nvim_create_autocmd('DiagnosticChanged', {
  group = group,
  callback = function(event)
    if vim.g.bnf_ls_lens ~= false and is_attached(event.buf) then
      vim.lsp.codelens.refresh({ bufnr = event.buf })
    end
  end,
})

vim.api.nvim_create_autocmd('LspAttach', {
  group = group,
  callback = function(event)
    if is_attached(event.buf) and vim.fn.maparg('grx', 'n') == '' then
      vim.keymap.set('n', 'grx', vim.lsp.codelens.run, { buffer = event.buf, desc = 'Run a code lens' })
    end
  end,
})

-- Neovim does not watch files on every system.
vim.api.nvim_create_autocmd('BufWritePost', {
  group = group,
  pattern = 'bnf-ls.toml',
  callback = function(event)
    local change = { uri = vim.uri_from_bufnr(event.buf), type = vim.lsp.protocol.FileChangeType.Changed }
    for _, client in ipairs(vim.lsp.get_clients({ name = 'bnf_ls' })) do
      client:notify('workspace/didChangeWatchedFiles', { changes = { change } })
    end
  end,
})
