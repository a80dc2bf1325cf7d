---@type vim.lsp.Config
return {
  cmd = { 'bnf-ls', '--stdio' },
  -- Besides this plugin's `bnf`, the names that Neovim and other plugins give to grammars.
  filetypes = { 'bnf', 'abnf', 'antlr', 'antlr4', 'bison', 'ebnf', 'gbnf', 'yacc' },
  root_markers = { 'bnf-ls.toml', '.git' },
  -- The only hook that runs before every attachment. With no folder, the markers decide.
  root_dir = function(buffer, start)
    require('bnf-ls.guard')(function()
      local untitled = require('bnf-ls.untitled')
      untitled.name(buffer)
      start(untitled.root(buffer))
    end)
  end,
  -- The plugin draws the lens, so it can follow the server's changes in any version of Neovim.
  capabilities = { workspace = { codeLens = { refreshSupport = true } } },
  handlers = {
    ['workspace/codeLens/refresh'] = function(_, _, context)
      require('bnf-ls.lens').refresh_all(context.client_id)
      return vim.NIL
    end,
  },
}
