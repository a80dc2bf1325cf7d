-- Grammar files get the file type, its comment mark and its colours; other files are left alone.

local editor = require('editor')
local expect = require('expect')

for _, extension in ipairs({ 'bnf', 'ebnf', 'abnf', 'gbnf', 'rbnf', 'wsn', 'grammar' }) do
  editor.open('a.' .. extension, 'a = b\n')
  expect.equal(vim.bo.filetype, 'bnf')
  expect.equal(vim.bo.commentstring, extension == 'abnf' and '; %s' or '# %s')
end
expect.equal(vim.filetype.match({ filename = 'a.cfg', buf = 0 }), 'cfg')

local function colour_at(pattern)
  editor.go_to(pattern)
  return vim.fn.synIDattr(vim.fn.synID(vim.fn.line('.'), vim.fn.col('.'), 1), 'name')
end

editor.open('colours.bnf', "E' → T' plus E' | ε  # note\n<a> ::= <b> \"c\" := d\n")
expect.equal(colour_at("E'"), 'bnfHead')
expect.equal(colour_at('→'), 'bnfDefinition')
expect.equal(colour_at('plus'), '')
expect.equal(colour_at('ε'), 'bnfEmpty')
expect.equal(colour_at('note'), 'bnfComment')
expect.equal(colour_at('<a>'), 'bnfHead')
expect.equal(colour_at('<b>'), 'bnfReference')
expect.equal(colour_at('"c"'), 'bnfString')
expect.equal(colour_at(':= d'), '')

editor.open('colours.abnf', 'a = %x30-39\n')
expect.equal(colour_at('%x'), 'abnfNumVal')
