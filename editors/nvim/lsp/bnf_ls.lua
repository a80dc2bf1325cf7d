---@type vim.lsp.Config
return {
  cmd = { 'bnf-ls', '--stdio' },
  filetypes = { 'bnf' },
  root_markers = { 'bnf-ls.toml', '.git' },
}
