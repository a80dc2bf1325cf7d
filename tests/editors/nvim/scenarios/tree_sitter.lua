-- `:BnfLs build-parsers` gives colours, folds and injected C in the four languages.

local editor = require('editor')
local expect = require('expect')

vim.fn.setenv('CC', 'no-such-compiler')
editor.is_refused('BnfLs build-parsers bnf', 'the C compiler `no-such-compiler` was not found')
vim.fn.setenv('CC', vim.NIL)

editor.open('open.bnf', 'S → a')
vim.cmd('BnfLs build-parsers')
editor.wait_for_message('built the parsers abnf, antlr, bnf, yacc')
expect.equal(editor.tree_colour('S'), 'function.bnf')
expect.contains(editor.health(), 'OK the tree-sitter parser `yacc`')

local documented = table.concat(vim.fn.readfile(vim.env.VIMRUNTIME .. '/doc/treesitter.txt'), '\n')
for _, language in ipairs({ 'abnf', 'antlr', 'bnf', 'yacc' }) do
  for _, name in ipairs({ 'folds', 'injections', 'locals' }) do
    assert(vim.treesitter.query.get(language, name), ('%s has no %s'):format(language, name))
  end
  for _, capture in ipairs(vim.treesitter.query.get(language, 'highlights').captures) do
    local is_known = capture == 'none' or capture:sub(1, 1) == '_' or documented:find('@' .. capture .. '%s')
    assert(is_known, ('Neovim does not know @%s'):format(capture))
  end
end

---@param folds string The fold level of each line.
local function shows(name, lines, folds, colours)
  editor.open(name, table.concat(lines, '\n'))
  for pattern, colour in pairs(colours) do
    expect.equal({ pattern, editor.tree_colour(pattern) }, { pattern, colour })
  end
  vim.cmd('setlocal foldmethod=expr foldexpr=v:lua.vim.treesitter.foldexpr() foldlevel=9')
  expect.eventually(function()
    editor.press('zx')
    expect.equal(vim.iter(vim.fn.range(1, #lines)):map(vim.fn.foldlevel):join(''), folds)
  end)
end

local bnf = { '<a> ::= <b>', '  | "c"', '  # inner', '  | ε', '', '# about b', '# more', '<b> ::= ( d )' }
shows('a.bnf', bnf, '11110000', {
  ['<a>'] = 'function.bnf',
  ['::='] = 'keyword.operator.bnf',
  ['<b>'] = 'function.call.bnf',
  ['"c"'] = 'string.bnf',
  ['ε'] = 'constant.builtin.bnf',
  ['('] = 'punctuation.bracket.bnf',
  about = 'comment.bnf',
})
shows('a.abnf', { 'top = 2*DIGIT', '  / %x41', '  / low', '; about low', 'low = <words>' }, '11100', {
  top = 'function.abnf',
  ['2'] = 'number.abnf',
  DIGIT = 'constant.builtin.abnf',
  ['%x'] = 'string.regexp.abnf',
  low = 'function.call.abnf',
})
local antlr = { 'grammar A;', 'top', '  : x=ID top # More', '  | EOF ;', '// ID', 'fragment B : [b] ;' }
shows('A.g4', antlr, '011100', {
  grammar = 'keyword.antlr',
  top = 'function.antlr',
  ['x='] = 'property.antlr',
  ID = 'constant.antlr',
  More = 'label.antlr',
  EOF = 'constant.builtin.antlr',
  fragment = 'keyword.modifier.antlr',
})
local yacc = { '%{ int n; %}', '%token NUM', '%%', 'a : NUM { return 1; }', '  | %empty ;', '%%', 'char c;' }
shows('a.y', yacc, '0001100', {
  int = 'type.builtin.c',
  ['%token'] = 'keyword.directive.yacc',
  NUM = 'constant.yacc',
  ['return'] = 'keyword.return.c',
  ['%empty'] = 'constant.builtin.yacc',
  char = 'type.builtin.c',
})

-- With a parser, Neovim looks for the comment mark in another way.
editor.open('iso.ebnf', 'list = "a", { ",", "a" } ;')
expect.eventually(function()
  expect.equal(vim.bo.commentstring, '(* %s *)')
end)
editor.press('gcc')
expect.equal(editor.text(), '(* list = "a", { ",", "a" } ; *)')

vim.bo.filetype = 'text'
expect.equal(vim.treesitter.highlighter.active[vim.api.nvim_get_current_buf()], nil)
