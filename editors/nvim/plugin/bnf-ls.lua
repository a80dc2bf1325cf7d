-- The command and the autocommands. The rest loads on first use.

local guard = require('bnf-ls.guard')

local group = vim.api.nvim_create_augroup('bnf-ls', {})

--- Adds an autocommand whose errors cannot abort the command that set it off.
---@param events string|string[]
---@param action fun(event: vim.api.keyset.create_autocmd.callback_args)
---@param pattern? string
local function on(events, action, pattern)
  vim.api.nvim_create_autocmd(events --[[@as any]], {
    group = group,
    pattern = pattern,
    callback = function(event)
      guard(action, event)
    end,
  })
end

--- The client that an `Lsp` event is about, if it is this plugin's.
---@param event vim.api.keyset.create_autocmd.callback_args
---@return vim.lsp.Client?
local function client_of(event)
  local client = vim.lsp.get_client_by_id(event.data.client_id)
  return client and client.name == require('bnf-ls.server').NAME and client or nil
end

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
on('DiagnosticChanged', function(event)
  if require('bnf-ls.server').of(event.buf) then
    require('bnf-ls.lens').refresh(event.buf)
    require('bnf-ls.comments').refresh(event.buf)
    require('bnf-ls.views').refresh(event.buf)
  end
end)

on('LspAttach', function(event)
  local client = client_of(event)
  if not client then
    return
  end
  if vim.fn.maparg('grx', 'n') == '' then
    vim.keymap.set('n', 'grx', vim.lsp.codelens.run, { buffer = event.buf, desc = 'Run a code lens' })
  end
  require('bnf-ls.hints').attach(client, event.buf)
end)

on('LspDetach', function(event)
  if client_of(event) then
    require('bnf-ls.lens').clear(event.buf)
  end
end)

-- The event comes just before the answer is handled.
on('LspRequest', function(event)
  local request = event.data.request
  if request.type == 'complete' and request.method == 'textDocument/codeLens' and client_of(event) then
    vim.schedule(function()
      require('bnf-ls.lens').replace_builtin(event.buf)
    end)
  end
end)

on({ 'BufWinEnter', 'CursorMoved', 'CursorMovedI' }, function(event)
  if package.loaded['bnf-ls.lens'] then
    require('bnf-ls.lens').reveal(event.buf)
  end
end)

-- Neovim does not watch files on every system.
on('BufWritePost', function(event)
  local change = { uri = vim.uri_from_bufnr(event.buf), type = vim.lsp.protocol.FileChangeType.Changed }
  for _, client in ipairs(require('bnf-ls.server').all()) do
    client:notify('workspace/didChangeWatchedFiles', { changes = { change } })
  end
end, 'bnf-ls.toml')

on({ 'InsertLeave', 'TextChanged', 'TextChangedI', 'TextChangedP' }, function(event)
  require('bnf-ls.filetype').on_changed(event.buf)
end)

on('BufWritePost', function(event)
  require('bnf-ls.filetype').on_written(event.buf)
end)

on('FileType', function(event)
  require('bnf-ls.filetype').on_filetype(event.buf)
end)

require('bnf-ls.parsers').register()
on('FileType', function(event)
  require('bnf-ls.parsers').highlight(event.buf)
end)
