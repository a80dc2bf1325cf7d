-- With default settings, a new user types three grammars key by key, and then fixes a course's `grammar.txt`.

local Terminal = require('terminal')
local expect = require('expect')
local files = require('files')

local TEXTBOOK = [[
E -> T E'
E' -> + T E' | e
T -> T * F | F
F -> ( E )
   | id
# the end
]]
local BNF = [[
<list> ::= <item>
    | <list> "," <item>
<item> ::= "a" | <list>
]]
local EBNF = [[
(* a list,
 * of items *)
list = item,
  { ",", item } ;
item = "a" | item, "b" ;
]]

for name, text in pairs({ ['textbook.bnf'] = TEXTBOOK, ['list.bnf'] = BNF, ['list.ebnf'] = EBNF }) do
  local nvim = Terminal.start(name)
  nvim:wait_for('#vim.lsp.get_clients({ bufnr = 0 })', 1)
  nvim:type('i' .. vim.trim(text))
  nvim:press('<Esc>:write<CR>')
  files.wait_for(name, text)
  nvim:wait_for_screen('notation: ')
  nvim:quit()
end

files.write('grammar.txt', files.from_corpus('textbook/DiegoLinares11--First-and-follow.txt'))
local nvim = Terminal.start('grammar.txt')
local function has_left_recursion()
  return vim.list_contains(nvim:get("require('editor').problems()"), 'WARN left-recursion in VP')
end
expect.eventually(function()
  assert(has_left_recursion(), 'the left recursion is not reported')
end)
nvim:wait_for_screen('W VP ')

nvim:press('2GK')
nvim:wait_for_screen('FOLLOW')
expect.contains(nvim:screen(), 'FIRST')

nvim:press('gg]dgra')
nvim:wait_for_screen('1: Remove left recursion')
nvim:press('1<CR>')
nvim:wait_for_screen("VP' ")
expect.eventually(function()
  assert(not has_left_recursion(), 'the left recursion is still reported')
end)
nvim:press(':write<CR>')
nvim:wait_for('vim.bo.modified', false)
expect.contains(files.read('grammar.txt'), "PP VP'")
nvim:quit()
