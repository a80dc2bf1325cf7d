-- "Make LL(1)" runs only when it is asked for, and what remains can be read in full.

local editor = require('editor')
local expect = require('expect')
local files = require('files')

local GRAMMAR = 'E → E + P | P\nP → a P a | b P b | ε'

--- Applies every action of this kind before each write, as a fix-all-on-save setup does.
local function fix_on_save(kind)
  vim.api.nvim_create_autocmd('BufWritePre', {
    group = vim.api.nvim_create_augroup('fix-on-save', {}),
    callback = function(event)
      local client = assert(vim.lsp.get_clients({ bufnr = 0 })[1])
      local function ask(method, params)
        local answer = assert(client:request_sync(method, params, 20000, event.buf))
        expect.equal(answer.err, nil)
        return answer.result
      end
      local params = vim.lsp.util.make_range_params(0, client.offset_encoding)
      params.context = { only = { kind }, diagnostics = {} }
      for _, action in ipairs(ask('textDocument/codeAction', params) or {}) do
        local edit = action.edit or ask('codeAction/resolve', action).edit
        vim.lsp.util.apply_workspace_edit(edit, client.offset_encoding)
      end
    end,
  })
end

editor.open('a.bnf', GRAMMAR)
editor.wait_for_problems({ 'WARN left-recursion in E', 'WARN first-plus-overlap in P' })
local grammar = vim.api.nvim_get_current_buf()

fix_on_save('source.fixAll')
vim.cmd.write()
expect.equal(files.read('a.bnf'), GRAMMAR .. '\n')

vim.cmd('BnfLs make-ll1')
local view = editor.wait_for_view('make-ll1', { '1 problem remains', 'line 3: warning[first-plus-overlap]' })
expect.equal({ vim.api.nvim_get_current_buf(), vim.wo.wrap }, { view, true })
expect.contains(editor.text(grammar), "E' → + P E' | ε")
expect.eventually(function()
  local remaining = vim.diagnostic.get(grammar)
  expect.equal(#remaining, 1)
  expect.contains(editor.text(view), vim.split(remaining[1].message, '\n')[1])
end)

editor.go_to('^line 3')
vim.cmd('BnfLs explain')
editor.wait_for_view('explain', { 'first-plus-overlap' })
editor.press('qu')
expect.equal(editor.text(), GRAMMAR)

fix_on_save('source.fixAll.bnf-ls')
vim.cmd.write()
expect.contains(files.read('a.bnf'), "E' → + P E' | ε")

-- The harness finds a view by its kind, so the first grammar's has to go.
if vim.api.nvim_buf_is_valid(view) then
  vim.api.nvim_buf_delete(view, { force = true })
end
editor.open('b.bnf', 'S → S a | b c | b d')
editor.wait_for_problems({ 'WARN left-recursion in S', 'WARN common-prefix in S' })
vim.cmd('BnfLs! make-ll1')
editor.wait_for_view('make-ll1', {
  'No problems remain',
  'Step 1: left-factored `S`',
  "  S → S a | b S'",
  'Step 2: removed left recursion from `S`',
  "  S → b S' S''",
})
