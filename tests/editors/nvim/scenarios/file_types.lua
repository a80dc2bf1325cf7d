-- Grammar files get a file type, colours and the server. No extension is taken from Neovim or another plugin.

local editor = require('editor')
local expect = require('expect')

local function serves(name, filetype, text, problem)
  editor.open(name, text)
  expect.equal(vim.bo.filetype, filetype)
  editor.wait_for_problems({ problem })
end

for _, extension in ipairs({ 'bnf', 'ebnf', 'gbnf', 'rbnf', 'wsn', 'grammar' }) do
  serves('a.' .. extension, 'bnf', 'root ::= "a" | "a"\n', 'WARN duplicate-alternative in root')
end
serves('a.abnf', 'abnf', 'top = "a" / "a"\n', 'WARN duplicate-alternative in top')
serves('A.g4', 'antlr4', "grammar A;\ntop : 'a' | 'a' ;\n", 'WARN duplicate-alternative in top')
serves('a.y', 'yacc', "%%\ntop : top '+' top | 'a' ;\n", 'WARN shift-reduce in top')
expect.equal(vim.filetype.match({ filename = 'a.cfg', buf = 0 }), 'cfg')

vim.filetype.add({ extension = { ebnf = 'ebnf', grammar = 'lezer' } })
serves('b.ebnf', 'ebnf', 'top = "a" | "a" ;\n', 'WARN duplicate-alternative in top')
expect.equal(vim.filetype.match({ filename = 'b.grammar' }), 'lezer')

editor.open('colours.bnf', "E' → T' plus E' | ε  # note\n<a> ::= <b> \"c\" := d\n")
for pattern, group in pairs({
  ["E'"] = 'bnfHead',
  ['→'] = 'bnfDefinition',
  plus = '',
  ['ε'] = 'bnfEmpty',
  note = 'bnfComment',
  ['<a>'] = 'bnfHead',
  ['<b>'] = 'bnfReference',
  ['"c"'] = 'bnfString',
  [':= d'] = '',
}) do
  expect.equal(editor.syntax_colour(pattern), group)
end

editor.open('colours.abnf', 'a = %x30-39\n')
expect.equal(editor.syntax_colour('%x'), 'abnfNumVal')
