-- The command and the autocommands. The rest loads on first use.

local group = vim.api.nvim_create_augroup('bnf-ls', {})

vim.api.nvim_create_user_command('BnfLs', function(call)
  require('bnf-ls.commands').run(call)
end, {
  nargs = '*',
  bang = true,
  complete = function(lead, line, position)
    return require('bnf-ls.commands').complete(lead, line:sub(1, position))
  end,
  desc = 'Show or change the grammar in this buffer',
})

-- The server publishes diagnostics after each change of the text or the settings, even when there are none.
vim.api.nvim_create_autocmd('DiagnosticChanged', {
  group = group,
  callback = function(event)
    if not require('bnf-ls.server').of(event.buf) then
      return
    end
    if vim.g.bnf_ls_lens ~= false then
      vim.lsp.codelens.refresh({ bufnr = event.buf })
    end
    require('bnf-ls.comments').refresh(event.buf)
    require('bnf-ls.views').refresh(event.buf)
  end,
})

vim.api.nvim_create_autocmd('LspAttach', {
  group = group,
  callback = function(event)
    local client = require('bnf-ls.server').of(event.buf)
    if not client or client.id ~= event.data.client_id then
      return
    end
    if vim.fn.maparg('grx', 'n') == '' then
      vim.keymap.set('n', 'grx', vim.lsp.codelens.run, { buffer = event.buf, desc = 'Run a code lens' })
    end
    require('bnf-ls.hints').attach(client, event.buf)
  end,
})

-- Neovim does not watch files on every system.
vim.api.nvim_create_autocmd('BufWritePost', {
  group = group,
  pattern = 'bnf-ls.toml',
  callback = function(event)
    local change = { uri = vim.uri_from_bufnr(event.buf), type = vim.lsp.protocol.FileChangeType.Changed }
    for _, client in ipairs(require('bnf-ls.server').all()) do
      client:notify('workspace/didChangeWatchedFiles', { changes = { change } })
    end
  end,
})

require('bnf-ls.parsers').register()
vim.api.nvim_create_autocmd('FileType', {
  group = group,
  callback = function(event)
    require('bnf-ls.parsers').highlight(event.buf)
  end,
})
