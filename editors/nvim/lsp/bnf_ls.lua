---@type vim.lsp.Config
return {
  cmd = { 'bnf-ls', '--stdio' },
  -- Besides this plugin's `bnf`, the names that Neovim and other plugins give to grammars.
  filetypes = { 'bnf', 'abnf', 'antlr', 'antlr4', 'bison', 'ebnf', 'gbnf', 'yacc' },
  root_markers = { 'bnf-ls.toml', '.git' },
  -- The only hook that runs before every attachment. With no folder, the markers decide.
  root_dir = function(buffer, start)
    local untitled = require('bnf-ls.untitled')
    untitled.name(buffer)
    start(untitled.root(buffer))
  end,
}
